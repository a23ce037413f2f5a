"""SIP and HTTP messages in, events out: copies folded, transactions linked and fields stated."""
