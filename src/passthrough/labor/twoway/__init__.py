"""Worker and firm effects on pay, and the decomposition of its variance."""

from passthrough.labor.twoway._flows import rank_firms
from passthrough.labor.twoway._groups import decompose_by
from passthrough.labor.twoway.decomposition import Decomposition, decompose

__all__ = ["Decomposition", "decompose", "decompose_by", "rank_firms"]
