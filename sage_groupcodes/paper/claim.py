r"""
A statement of the paper, beside what the package computes.

EXAMPLES::

    sage: from sage_groupcodes.paper import Claim
    sage: Claim.compare("size", "Best's code has size", 40, len(catalog.BestCode()))
    size: confirmed (40)
"""

from dataclasses import dataclass
from typing import Any


def _shown(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return ", ".join(map(_shown, value))
    if isinstance(value, tuple):
        return f"({','.join(map(_shown, value))})"
    return str(value)


@dataclass(frozen=True, repr=False)
class Claim:
    r"""
    A claim, with the text fields ``id``, ``statement``, ``expected``, ``computed``, ``status``,
    and in a report ``section``.

    The status is ``"confirmed"``; ``"erratum"``, where the paper is wrong in a known way and the
    computed value is the right one; ``"cited"``, for what it takes from the literature; or
    ``"failed"``.

    EXAMPLES::

        sage: from sage_groupcodes.paper import Claim
        sage: claim = Claim.compare("size", "Best's code has size", 41, len(catalog.BestCode()))
        sage: claim.expected, claim.computed, claim.status
        ('41', '40', 'failed')
    """

    id: str
    statement: str
    expected: str
    computed: str
    status: str
    section: str = ""

    def __repr__(self) -> str:
        if self.status in ("confirmed", "cited"):
            return f"{self.id}: {self.status} ({self.expected})"
        return f"{self.id}: {self.status} (stated {self.expected}; computed {self.computed})"

    @classmethod
    def compare(
        cls, id: str, statement: str, expected: Any, computed: Any, *, corrected: Any = None
    ) -> "Claim":
        r"""
        Return the claim that ``computed`` is ``expected``.

        If it is ``corrected`` instead, the claim is an erratum.

        EXAMPLES::

            sage: from sage_groupcodes.paper import Claim
            sage: d = catalog.HadamardCode().minimum_distance()
            sage: Claim.compare("d", "Its distance is", 12, d, corrected=6)
            d: erratum (stated 12; computed 6)
        """
        if computed == expected:
            status = "confirmed"
        else:
            status = "erratum" if corrected is not None and computed == corrected else "failed"
        return cls(id, statement, _shown(expected), _shown(computed), status)

    @classmethod
    def cite(cls, id: str, statement: str, expected: Any, *, note: str = "") -> "Claim":
        r"""
        Return a claim that is taken from the literature. ``note`` says what was computed of it.

        EXAMPLES::

            sage: from sage_groupcodes.paper import Claim
            sage: Claim.cite("unique", "Best's code is unique (Litsyn and Vardy)", True)
            unique: cited (yes)
        """
        computed = f"not computed; {note}" if note else "not computed"
        return cls(id, statement, _shown(expected), computed, "cited")
