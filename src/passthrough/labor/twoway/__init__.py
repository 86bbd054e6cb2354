"""Worker and firm effects on pay, and the decomposition of its variance."""

from passthrough.labor.twoway.by_group import decompose_by
from passthrough.labor.twoway.decomposition import Decomposition, decompose
from passthrough.labor.twoway.ranking import rank_firms

__all__ = ["Decomposition", "decompose", "decompose_by", "rank_firms"]
