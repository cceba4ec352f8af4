"""Tell whether Sage is installed, without starting it."""

import sys
import warnings
from importlib.util import find_spec
from pathlib import Path

_ADVICE = (
    "sage_groupcodes needs SageMath: install it into your Sage with `sage -pip install .`, "
    'or get Sage as wheels with `pip install ".[passagemath]"`, in its source folder'
)


def _found(name: str) -> bool:
    try:
        return find_spec(name) is not None
    except ImportError:
        return False


def whole_sage() -> bool:
    """Return whether there is a whole Sage, as opposed to parts of passagemath."""
    return _found("sage.all")


def _any_sage() -> bool:
    return whole_sage() or _found("sage.all__sagemath_gap")


def require_sage() -> None:
    """Raise an ``ImportError`` of one line that says what to install if there is no Sage."""
    if not _any_sage():
        raise ImportError(_ADVICE)


def warn_without_sage() -> None:
    """Give the same line to whoever imports the package. The command says it for itself."""
    # While `python -m` imports a package, sys.argv[0] is "-m".
    command = any(Path(name).stem in ("groupcodes", "-m") for name in sys.argv[:1])
    if not (command or _any_sage()):
        warnings.warn(_ADVICE, stacklevel=3)
