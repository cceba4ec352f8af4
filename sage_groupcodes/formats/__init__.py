"""Word lists and certificates, read and written."""

from ..support.lazy import exports as _exports

__all__, __getattr__, __dir__ = _exports(
    __name__,
    {
        "read_code": "reading",
        "write_code": "writing",
    },
)
