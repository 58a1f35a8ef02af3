"""What can go wrong, as Python's own exceptions and warnings."""


class CordonError(RuntimeError):
    """Cordon could not be started, or failed."""


class InputError(CordonError, ValueError):
    """Cordon refused a study, a table or an option. The message says where, and what to do."""


class CordonWarning(UserWarning):
    """Cordon went on, but doubts an input or a result."""
