"""Run Sage's doctester on the package and the docs, and fail if it skips any example.

Usage: python tests/run_doctests.py [--jobs N] [FILE_OR_FOLDER ...]
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SKIPPED = re.compile(r"^\s*[1-9]\d* .*tests? (not run|skipped)")
COUNTED = re.compile(r"\[(\d+) tests?, (?:(\d+) failures?)?")


def as_rest(page: Path, folder: Path) -> Path:
    """Copy a Markdown page, line for line, into the form that the doctester reads."""
    copy = folder / f"{page.stem}.rst"
    lines = page.read_text("utf-8").splitlines()
    copy.write_text("".join("\n" if s.startswith("```") else f"    {s}\n" for s in lines), "utf-8")
    return copy


def doctester() -> list[str]:
    """Sage 9.5 has its doctester only as a script."""
    if find_spec("sage.doctest.__main__"):
        return ["-m", "sage.doctest"]
    return [shutil.which("sage-runtests") or "sage-runtests"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", default="1")
    parser.add_argument("paths", nargs="*", type=Path)
    arguments = parser.parse_args()
    everything = [ROOT / "sage_groupcodes", ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    paths = [path.resolve() for path in arguments.paths] or everything
    files = [f for p in paths for f in (sorted(p.rglob("*.py")) if p.is_dir() else [p])]
    files = [file for file in files if "sage: " in file.read_text("utf-8")]
    tests = failures = 0
    with tempfile.TemporaryDirectory() as folder:
        files = [as_rest(f, Path(folder)) if f.suffix == ".md" else f for f in files]
        command = [sys.executable, *doctester()]
        command += ["--force-lib", "--show-skipped", "--environment=doctest_environment"]
        command += ["--optional=sage", "--random-seed=0", "-p", arguments.jobs, *files]
        search_path = [ROOT, ROOT / "tests", *filter(None, [os.environ.get("PYTHONPATH")])]
        environment = {**os.environ, "PYTHONPATH": os.pathsep.join(map(str, search_path))}
        with subprocess.Popen(
            command, env=environment, cwd=folder, stdout=subprocess.PIPE, text=True
        ) as run:
            skipped = []
            for line in run.stdout:
                print(line, end="", flush=True)
                skipped += [line] if SKIPPED.match(line) else []
                if counts := COUNTED.search(line):
                    tests += int(counts[1])
                    failures += int(counts[2] or 0)
    print(f"doctests: {tests - failures} passed, {failures} failed")
    if skipped:
        print("error: examples were skipped:\n" + "".join(skipped))
    return int(run.returncode != 0 or bool(skipped) or tests == 0)


if __name__ == "__main__":
    sys.exit(main())
