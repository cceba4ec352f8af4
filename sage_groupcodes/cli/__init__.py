"""Internal: the ``groupcodes`` command.

Each command is a module here with ``configure(parser)`` and ``run(arguments)``. ``run`` imports
the library, so that ``--help`` answers without Sage, and returns a :class:`~.output.Answer`.
"""

from .app import main

__all__ = ["main"]
