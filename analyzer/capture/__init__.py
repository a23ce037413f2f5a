"""Capture files in, IP datagrams out: links, tunnels, fragments and ESP."""
