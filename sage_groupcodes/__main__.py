"""``python -m sage_groupcodes`` is the ``groupcodes`` command."""

import sys

from .cli import main

if __name__ == "__main__":
    sys.exit(main())
