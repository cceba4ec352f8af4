"""Make a virtual environment that sees the packages of the Sage that runs this script.

Usage: sage -python tools/venv_on_sage.py FOLDER
"""

import json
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

# The Sage's own Jupyter kernels would start its Python, which does not see this environment.
for name, shown, module in [
    ("sagemath", "SageMath", "sage.repl.ipython_kernel"),
    ("python3", "Python 3", "ipykernel_launcher"),
]:
    argv = [str(folder / "bin" / "python"), "-m", module, "-f", "{connection_file}"]
    language = "sage" if name == "sagemath" else "python"
    kernel = folder / "share" / "jupyter" / "kernels" / name
    kernel.mkdir(parents=True, exist_ok=True)
    spec = {"argv": argv, "display_name": shown, "language": language}
    (kernel / "kernel.json").write_text(json.dumps(spec), "utf-8")
