"""The census, searches for codes, and recognition."""

from ..support.lazy import exports as _exports

__all__, __getattr__, __dir__ = _exports(
    __name__,
    {
        "coset_census": "census",
        "recognize": "recognition",
        "search_code": "front",
    },
)
