"""The settings of disclosure control."""

from passthrough.settings.setting import Setting, list_of, number, one_of, whole
from passthrough.subjects import SUBJECTS

SETTINGS = [
    Setting(
        "min_cell_firms",
        10,
        whole(0),
        "A published cell rests on at least this many firms.",
        assumed_by=("labor", "phillips"),
    ),
    Setting("min_cell_workers", 10, whole(0), "And on at least this many workers."),
    Setting(
        "disclosure_top_firms",
        2,
        whole(1, 8),
        "How many of a cell's largest firms the next rule counts.",
    ),
    Setting(
        "disclosure_top_pct",
        90,
        number("above 0 and at most 100", lambda x: 0 < x <= 100),
        "They hold under this percent of the cell. 100 switches the rule off.",
    ),
    Setting(
        "disclosure_p_pct",
        10,
        number("from 0 to 100", lambda x: 0 <= x <= 100),
        "All but the largest two firms add up to this percent of the largest. 0 switches the rule "
        "off.",
    ),
    Setting(
        "disclosure_min_freedom",
        10,
        whole(0),
        "An estimate has at least this many degrees of freedom.",
    ),
    Setting("disclosure_rounding", 10, whole(1), "Published counts are multiples of this."),
    Setting(
        "disclosure_public",
        [],
        list_of(one_of(*(x.name for x in SUBJECTS.values() if x.is_confidential))),
        "The subjects whose records are public, so that no rule applies to them.",
    ),
]
