"""Events in, one timeline for each UE out: who is a UE, what is its, and what the capture may hide of it."""
