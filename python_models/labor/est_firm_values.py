"""One row per period and firm of its largest strongly connected set, with Sorkin's value."""

from passthrough.labor.twoway.ranking import values
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        values,
        by="period varchar",
        returns="""
            firm varchar, log_value double, moves_in bigint, moves_out bigint, failure varchar
        """,
        moves=dbt.ref("int_labor_flows_counted"),
    )
