"""The settings of cost shocks."""

from passthrough.settings.setting import Setting, one_of, text

SETTINGS = [
    Setting(
        "home_economy",
        "auto",
        text("an economy's ISO code or name, or auto", r"[^\\]+"),
        "Where a row of a shock file lands if it does not say. `auto` is the only economy that has "
        "an input-output table, or else `USA`.",
        assumed_by=("shocks",),
    ),
    Setting(
        "shock_frequencies",
        "files",
        one_of("files", "phillips"),
        "How often producers reset prices: by the `files` in `stickiness/`, or for every industry "
        "by your own estimates of the `phillips` curve.",
        assumed_by=("shocks",),
    ),
]
