"""The errors that the command line reports in one line, with exit status 2."""


class InputError(ValueError):
    """An argument or a file is wrong. The message names the cause and the way out."""


class LimitError(InputError):
    """The work asked for is past a stated limit. The message gives its size and the limit."""
