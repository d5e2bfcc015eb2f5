"""Design a tailings or reclaim-water line and write its calculation memorandum."""

from relave import released as released

__version__ = "0.1.0"
