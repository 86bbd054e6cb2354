"""One row per panel and column, with whether it is in logs, and any reason to refuse it."""

from functools import partial

from passthrough.phillips.units import Stated, read_units
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    stated = {unit: names.split() for unit, names in dbt.config.meta_get("stated").items()}
    return for_each(
        session,
        partial(read_units, stated=Stated(**stated)),
        by="panel varchar",
        returns="name varchar, is_log boolean, divisor integer, problem varchar",
        rows=dbt.ref("int_phillips_panels_stacked"),
    )
