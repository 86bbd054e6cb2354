"""One row per table of `io/` and economy, and for a world table, per customs area and economy."""

from functools import partial

from passthrough.locations import matrices_folder
from passthrough.shocks.exposure import COLUMNS, measure_exposure
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        partial(measure_exposure, folder=matrices_folder()),
        by="",
        returns=COLUMNS,
        tables=dbt.ref("economy_tables"),
        names=dbt.ref("economy_names"),
    )
