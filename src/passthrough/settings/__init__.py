"""Every dbt var: its default, the values that it may take, and what it means.

`make generate` writes the vars of `dbt_project.yml` and the manual's table from these.
"""

from passthrough.settings import (
    constraints,
    disclosure,
    inflation,
    labor,
    phillips,
    shocks,
    tariffs,
)

GROUPS = {
    "Tariffs": tariffs.SETTINGS,
    "Cost shocks": shocks.SETTINGS,
    "Inflation and the capacity wall": inflation.SETTINGS,
    "Labor": labor.SETTINGS,
    "The Phillips curve": phillips.SETTINGS,
    "Capacity constraints": constraints.SETTINGS,
    "Disclosure control": disclosure.SETTINGS,
}
SETTINGS = {setting.name: setting for group in GROUPS.values() for setting in group}
