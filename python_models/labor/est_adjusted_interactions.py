"""One row per period and class, with psi and theta of BLM with interactions, net of shocks."""

from passthrough.labor.result_columns import INTERACTIONS
from passthrough.labor.twoway.blm import interactions
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        interactions,
        by="period varchar",
        returns=INTERACTIONS,
        moves=dbt.ref("int_labor_adjusted_moves_summed"),
    )
