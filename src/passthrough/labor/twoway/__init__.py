"""Worker and firm effects on pay, and the decomposition of its variance."""

from passthrough.labor.twoway.decomposition import Decomposition, decompose

__all__ = ["Decomposition", "decompose"]
