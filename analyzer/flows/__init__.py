"""Messages in, one timeline per UE out. Opens protected content and states facts, never verdicts."""
