"""Bytes in, typed messages out. A decoder marks a defect and carries on."""
