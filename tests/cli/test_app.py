"""What all commands have in common."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from sage_groupcodes.cli.app import COMMANDS

ROOT = Path(__file__).resolve().parents[2]


@pytest.mark.parametrize("command", COMMANDS)
def test_help_and_a_wrong_flag(cli, command):
    result = cli(command, "--help")
    assert result.status == 0 and result.out.startswith(f"usage: groupcodes {command}")
    result = cli(command, "--no-such-flag")
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert f"see groupcodes {command} --help" in result.err


def test_json_may_come_before_the_command(cli, tmp_path):
    (tmp_path / "words").write_text("000\n111\n")
    assert cli("--json", "info", tmp_path / "words").data["distance"] == 3


@pytest.mark.parametrize("words", [["--help"], ["info", "-"], ["convert", "-", "-"]])
def test_a_closed_pipe_is_silent(words):
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as closed:
        done = subprocess.run(
            [sys.executable, "-m", "sage_groupcodes", *words],
            input=b"000\n111\n",
            stdout=closed,
            stderr=subprocess.PIPE,
            cwd=ROOT,
        )
    assert done.stderr == b""
