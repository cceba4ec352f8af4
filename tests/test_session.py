"""A plain IPython becomes a Sage session."""

import subprocess
import sys

PROGRAM = """
from IPython import InteractiveShell
shell = InteractiveShell.instance()
shell.run_cell("%load_ext sage_groupcodes.session")
shell.run_cell("print(1/2, 2^3, (0.5).parent().precision(), Integers(4).order(), libgap(7))")
"""


def test_numbers_and_names_are_sages():
    done = subprocess.run([sys.executable, "-c", PROGRAM], capture_output=True, text=True)
    assert "1/2 8 53 4 7" in done.stdout.splitlines(), done.stdout + done.stderr
