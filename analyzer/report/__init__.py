"""One result in; terminal, HTML, JSON and other outputs out."""
