"""The methods of ``BlockCode``, one topic in each module."""
