"""The media plane: RTP and control packets, bound to their calls and opened."""
