"""Redo the paper's computations, and print its census and its claims.

Each claim is confirmed, an erratum (the computed value is the right one), cited (the paper takes
it from the literature), or failed. The exit status is 1 if any failed.
"""

import argparse
from dataclasses import asdict

from .output import DONE, NO, Answer


def configure(parser: argparse.ArgumentParser) -> None:
    """The command has no arguments of its own."""


def run(arguments: argparse.Namespace) -> Answer:
    from ..paper import reproduce

    report = reproduce()
    data = {"claims": [asdict(claim) for claim in report]}
    return Answer(str(report), data, DONE if report.is_successful() else NO)
