"""The global names of the doctests: Sage's, and those at the top level of the package."""

import sage_groupcodes
from sage_groupcodes.support.sage import NAMESPACES

for _namespace in NAMESPACES:
    globals().update({k: v for k, v in vars(_namespace).items() if not k.startswith("_")})
for _name in sage_groupcodes.__all__:
    globals()[_name] = getattr(sage_groupcodes, _name)
