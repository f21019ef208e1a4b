"""The errors that a caller's input can cause. Each message is one line and names the cause."""


class InputError(ValueError):
    """A value, table or file that does not make a well-formed question."""


class NotApplicable(InputError):
    """A method or construction was used outside the conditions of its theorem."""


class TooLarge(InputError):
    """The input, or something that would be built from it, is beyond a stated limit."""
