"""Internal: C++ behind thin Cython. It knows packed words, and nothing of Sage or its groups.

Each ``_name.pyx`` binds headers in ``src/`` and is called only by ``name.py``, which checks the
arguments, splits the work among threads and makes it interruptible.
"""
