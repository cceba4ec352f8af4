"""Tell whether Sage is installed, without starting it."""

from importlib.util import find_spec


def _found(name: str) -> bool:
    try:
        return find_spec(name) is not None
    except ImportError:
        return False


def whole_sage() -> bool:
    """Return whether there is a whole Sage, as opposed to parts of passagemath."""
    return _found("sage.all")


def require_sage() -> None:
    """Raise an ``ImportError`` of one line that says what to install if there is no Sage."""
    if not (whole_sage() or _found("sage.all__sagemath_gap")):
        raise ImportError(
            "sage_groupcodes needs SageMath: install it into your Sage with `sage -pip install .`, "
            'or get Sage as wheels with `pip install ".[passagemath]"`, in its source folder'
        )
