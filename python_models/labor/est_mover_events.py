"""One row per period, pair of quartiles and event time, with movers' mean pay and its error."""

from passthrough.labor.twoway.events import paths
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        paths,
        by="period varchar",
        returns="""
            from_quartile bigint, to_quartile bigint, event_time integer, mean_pay double,
            std_error double, ci_low double, ci_high double, n_moves bigint, n_firms bigint
        """,
        moves=dbt.ref("int_labor_move_events_summed"),
    )
