"""The settings of capacity constraints."""

from passthrough.settings.setting import (
    LATEST,
    NAME,
    QUARTER,
    SEED,
    Setting,
    either,
    list_of,
    one_of,
)

SETTINGS = [
    Setting(
        "constraints_effort",
        "auto",
        one_of("auto", "quick", "adaptive", "full"),
        "`adaptive` runs both readings of the paper and the placebo until they converge. `quick` "
        "is a short run of the baseline, and `full` has long chains and every variant. `auto` is "
        "`quick` on the sample, and else `adaptive`.",
    ),
    Setting(
        "constraints_variants",
        [],
        list_of(NAME),
        "If given, just these variants are estimated, at any effort.",
        assumed_by=("constraints",),
    ),
    Setting(
        "constraints_first_quarter",
        "1990Q1",
        QUARTER,
        "The start of the sample.",
        assumed_by=("constraints",),
    ),
    Setting(
        "constraints_first_binding",
        "2020Q2",
        QUARTER,
        "The first quarter in which a constraint may bind.",
        assumed_by=("constraints",),
        not_before="constraints_first_quarter",
    ),
    Setting(
        "constraints_last_quarter",
        "latest",
        either(QUARTER, LATEST),
        "With `latest`, the baseline runs as far as the data, and the variants keep the paper's "
        "sample.",
        assumed_by=("constraints",),
        not_before="constraints_first_quarter",
    ),
    Setting(
        "constraints_import_baskets",
        "broad",
        one_of("broad", "narrow"),
        "Imports as in the paper's figures, `broad`, or as in its footnote 29, `narrow`.",
        assumed_by=("constraints",),
    ),
    Setting("constraints_seed", 1, SEED, "The seed of the chains.", assumed_by=("constraints",)),
]
