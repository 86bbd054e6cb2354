"""The settings of cost shocks."""

from passthrough.settings.setting import Setting, one_of

SETTINGS = [
    Setting(
        "shock_frequencies",
        "files",
        one_of("files", "phillips"),
        "How often producers reset prices: by the `files` in `stickiness/`, or for every industry "
        "by your own estimates of the `phillips` curve.",
        assumed_by=("shocks",),
    ),
]
