"""The package works from each kind of install, once its source folder is gone.

These tests download Sage as wheels twice and compile the kernel three times.
"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.long

ROOT = Path(__file__).resolve().parents[2]
DEBIAN_SAGE = Path("/usr/bin/sage")


class Machine:
    """A folder in which commands run with nothing that points back to this checkout."""

    def __init__(self, folder):
        self.folder = folder
        inherited = ("PYTHON", "SAGE", "GAP", "GIT_", "GROUPCODES", "VIRTUAL_ENV")
        self.environment = {k: v for k, v in os.environ.items() if not k.startswith(inherited)}
        self.environment["DOT_SAGE"] = str(folder / "dot-sage")
        self.source = folder / "source"
        listed = self.run("git", "-C", ROOT, "ls-files", "-zco", "--exclude-standard").stdout
        for name in filter(None, listed.split("\0")):
            if (ROOT / name).is_file():
                (self.source / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(ROOT / name, self.source / name)

    def run(self, *words, status=0):
        done = subprocess.run(
            list(map(str, words)),
            cwd=self.folder,
            env=self.environment,
            capture_output=True,
            text=True,
            timeout=1800,
        )
        assert done.returncode == status, done.stdout[-3000:] + done.stderr[-3000:]
        return done

    def new_environment(self):
        """Return the bin folder of an empty virtual environment."""
        self.run(sys.executable, "-m", "venv", "venv")
        return self.folder / "venv" / "bin"

    def check_commands(self, *command):
        assert not self.source.exists()
        claims = json.loads(self.run(*command, "reproduce", "--json").stdout)["claims"]
        assert {claim["status"] for claim in claims} == {"confirmed", "erratum", "cited"}
        entries = json.loads(self.run(*command, "atlas", "--json").stdout)["entries"]
        sizes = {(entry["length"], entry["distance"]): entry["size"] for entry in entries}
        assert (sizes[10, 4], sizes[24, 8]) == (40, 4096)


@pytest.fixture
def machine(tmp_path):
    if not (ROOT / ".git").exists():
        pytest.skip("needs a git checkout, to tell the sources from what was built")
    yield Machine(tmp_path)
    shutil.rmtree(tmp_path)  # a Sage takes gigabytes


def test_wheel_from_the_source_archive(machine):
    # With no options, `build` makes the archive first and the wheel from the archive.
    machine.run(sys.executable, "-m", "build", "--outdir", "dist", machine.source)
    shutil.rmtree(machine.source)
    (wheel,) = machine.folder.glob("dist/*.whl")
    programs = machine.new_environment()

    machine.run(programs / "pip", "install", wheel)
    (line,) = machine.run(programs / "groupcodes", "reproduce", status=2).stderr.splitlines()
    assert "[passagemath]" in line
    (line,) = machine.run(programs / "python", "-c", "import sage_groupcodes").stderr.splitlines()
    assert "[passagemath]" in line

    machine.run(programs / "pip", "install", f"{wheel}[passagemath]")
    machine.check_commands(programs / "groupcodes")


def test_git_url(machine):
    git = ["git", "-C", machine.source, "-c", "user.name=test", "-c", "user.email=test@invalid"]
    machine.run(*git, "init")
    machine.run(*git, "add", ".")
    machine.run(*git, "commit", "--no-gpg-sign", "--message", "Everything")
    programs = machine.new_environment()
    # pip 23 refuses a URL with no host after the @.
    requirement = f"sage_groupcodes[passagemath] @ git+file://localhost{machine.source}"
    machine.run(programs / "pip", "install", requirement)
    shutil.rmtree(machine.source)
    machine.check_commands(programs / "groupcodes")


@pytest.mark.skipif(not DEBIAN_SAGE.exists(), reason="needs Debian's package sagemath")
def test_into_debians_sage(machine):
    def packages():
        listed = machine.run(DEBIAN_SAGE, "-pip", "list", "--format=json").stdout
        return {(p["name"].replace("_", "-"), p["version"]) for p in json.loads(listed)}

    before = packages()
    # As in docs/install.md. Sage's user folder is under DOT_SAGE, so this writes to tmp_path.
    flags = ["--user", "--break-system-packages"]
    machine.run(DEBIAN_SAGE, "-pip", "install", *flags, machine.source)
    shutil.rmtree(machine.source)
    after = packages()
    assert before <= after
    assert {name for name, _ in after - before} - {"tqdm"} == {"sage-groupcodes"}
    machine.check_commands(DEBIAN_SAGE, "-python", "-m", "sage_groupcodes")
    session = "from sage_groupcodes import catalog; print(catalog.BestCode().parameters())"
    assert machine.run(DEBIAN_SAGE, "-c", session).stdout == "(10, 40, 4)\n"
