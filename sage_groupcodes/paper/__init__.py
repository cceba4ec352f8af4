r"""
The paper of Greferath and Zumbrägel, section by section, in the public API of the package.

*On the algebraic representation of selected optimal non-linear binary codes.* Each section is a
module whose ``claims()`` redoes its computations; :func:`~.report.reproduce` runs them all.

EXAMPLES::

    sage: from sage_groupcodes.paper import best_code
    sage: [claim.computed for claim in best_code.claims() if claim.id == "best-automorphisms"]
    ['320']
"""

from ..support.lazy import exports as _exports

__all__, __getattr__, __dir__ = _exports(
    __name__, {"Claim": "claim", "Report": "report", "reproduce": "report"}
)
