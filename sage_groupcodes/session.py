"""An IPython extension that gives a notebook or a prompt Sage's syntax and names, on any Sage."""

from importlib import import_module
from typing import Any

from .support.installed import whole_sage
from .support.sage import NAMESPACES


def load_ipython_extension(shell: Any) -> None:
    r"""
    Turn ``shell`` into a Sage session. IPython calls this on ``%load_ext sage_groupcodes.session``.

    On passagemath, Sage's own extension leaves out names such as ``Integers``, and makes ``1/2``
    a float. In a session of a whole Sage there is nothing to do.

    EXAMPLES::

        sage: from sage.repl.interpreter import get_test_shell
        sage: shell = get_test_shell()
        sage: shell.run_cell("%load_ext sage_groupcodes.session")
        sage: shell.run_cell("Integers(2^2)")
        Ring of integers modulo 4
        sage: shell.quit()
    """
    shell.extension_manager.load_extension("sage.repl.ipython_extension")
    if whole_sage():
        return
    stand_ins = vars(import_module("sage.all__sagemath_repl"))
    for namespace in NAMESPACES:
        for name, value in vars(namespace).items():
            stand_in = stand_ins.get(name)
            # The user's own variables stay.
            if not name.startswith("_") and shell.user_ns.get(name, stand_in) is stand_in:
                shell.user_ns[name] = value
