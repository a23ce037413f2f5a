"""From datagrams and byte streams to SIP and HTTP messages, and to the gaps in which others could hide."""
