"""Install the requirements of one extra of pyproject.toml, without building the package again.

Usage: python tools/install_extra.py EXTRA
"""

import subprocess
import sys
import tomllib
from importlib.metadata import version
from pathlib import Path

project = tomllib.loads(Path("pyproject.toml").read_text("utf-8"))["project"]
# A Sage is compiled against its numpy, so that one must stay.
wanted = [*project["optional-dependencies"][sys.argv[1]], f"numpy=={version('numpy')}"]
sys.exit(subprocess.call([sys.executable, "-m", "pip", "install", "--quiet", *wanted]))
