"""Worker and firm effects on pay, and the decomposition of its variance."""

from passthrough.labor.twoway.by_group import decompose_by
from passthrough.labor.twoway.comparison import Comparison, compare_estimators
from passthrough.labor.twoway.decomposition import Decomposition, decompose
from passthrough.labor.twoway.movers import EventStudy, event_study
from passthrough.labor.twoway.ranking import rank_firms

__all__ = [
    "Comparison",
    "Decomposition",
    "EventStudy",
    "compare_estimators",
    "decompose",
    "decompose_by",
    "event_study",
    "rank_firms",
]
