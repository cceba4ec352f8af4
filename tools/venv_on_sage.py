"""Make a virtual environment that sees the packages of the Sage that runs this script.

Usage: sage -python tools/venv_on_sage.py FOLDER
"""

import site
import sys
import sysconfig
import venv
from pathlib import Path

folder = Path(sys.argv[1]).resolve()
venv.create(folder, system_site_packages=True, with_pip=True, symlinks=True)
if sys.prefix != sys.base_prefix:
    # This Sage lives in a virtual environment itself, which the option above does not reach.
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": str(folder)}))
    lines = [f"import site; site.addsitedir({path!r})\n" for path in site.getsitepackages()]
    (packages / "sage.pth").write_text("".join(lines), "utf-8")
