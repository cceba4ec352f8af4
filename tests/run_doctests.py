"""Run Sage's doctester on the package and the docs, and fail if it skips any example.

Usage: python tests/run_doctests.py [--jobs N] [FILE_OR_FOLDER ...]
"""

import argparse
import os
import re
import sys
import tempfile
from contextlib import chdir
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SKIPPED = re.compile(r"^\s*[1-9]\d* .*tests? (?:not run|skipped).*", re.MULTILINE)
COUNTED = re.compile(r"\[(\d+) tests?, (?:(\d+) failures?)?")


def as_rest(page: Path, folder: Path) -> Path:
    """Copy the fenced blocks of a Markdown page into one ReST block, on the same lines."""
    lines, fenced = [], False
    for line in page.read_text("utf-8").splitlines():
        fence = line.lstrip().startswith("```")
        fenced ^= fence
        lines.append(f"    {line}" if fenced and not fence else "")
    copy = folder / f"{page.stem}.rst"
    copy.write_text("\n".join(["::", *lines[1:], "", "End.\n"]), "utf-8")
    return copy


def run_doctester(files: list[Path], jobs: int, folder: Path) -> tuple[int, str]:
    """Return the doctester's exit status and its log. It forks once for each file."""
    sys.path.insert(0, str(ROOT))
    import doctest_environment  # noqa: F401  (first: it imports Sage in the order that works)
    from sage.doctest.control import DocTestController, DocTestDefaults
    from sage.libs.gap.libgap import libgap

    log = []

    class Controller(DocTestController):
        def log(self, s, end="\n"):
            log.append(s + end)
            if not s.lstrip().startswith("0 tests not run"):
                super().log(s, end)

    libgap.SmallGroup(4, 1)  # GAP starts here, once, and each fork has its own copy
    options = DocTestDefaults(
        nthreads=jobs,
        force_lib=True,
        show_skipped=True,
        environment="doctest_environment",
        optional="sage",
        random_seed=0,
        warn_long=0,
        stats_path=str(folder / "timings.json"),
    )
    with chdir(folder):  # examples may write files
        status = Controller(options, list(map(str, files))).run()
    return status, "".join(log)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("paths", nargs="*", type=Path)
    arguments = parser.parse_args()
    everything = [ROOT / "sage_groupcodes", ROOT / "README.md", ROOT / "docs"]
    paths = [path.resolve() for path in arguments.paths] or everything
    files = [
        file
        for path in paths
        for file in (sorted([*path.rglob("*.py"), *path.glob("*.md")]) if path.is_dir() else [path])
        if "sage: " in file.read_text("utf-8")
    ]
    # Examples that start a Python of their own must find this checkout.
    search_path = [str(ROOT), *filter(None, [os.environ.get("PYTHONPATH")])]
    os.environ["PYTHONPATH"] = os.pathsep.join(search_path)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        files = [as_rest(file, folder) if file.suffix == ".md" else file for file in files]
        status, log = run_doctester(files, arguments.jobs, folder)
    counts = COUNTED.findall(log)
    tests = sum(int(run) for run, _ in counts)
    failures = sum(int(failed or 0) for _, failed in counts)
    print(f"doctests: {tests - failures} passed, {failures} failed")
    if skipped := SKIPPED.findall(log):
        print("error: examples were skipped:", *skipped, sep="\n")
    return int(status != 0 or bool(skipped) or tests == 0)


if __name__ == "__main__":
    sys.exit(main())
