"""The largest codes that the package can build, beside the best known bounds."""

from ..support.lazy import exports as _exports

__all__, __getattr__, __dir__ = _exports(
    __name__,
    {
        "largest_code": "largest",
        "table": "overview",
    },
)
