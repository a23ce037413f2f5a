"""Datagrams in, ordered byte streams out (TCP, TLS), with frame numbers and explicit gaps."""
