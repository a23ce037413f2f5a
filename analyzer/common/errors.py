"""The one error that reaches the user."""


class InputError(Exception):
    """A file or option cannot be used. Each line of the text names the file, the line and the cause."""
