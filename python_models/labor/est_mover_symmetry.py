"""One row per period and two quartiles, or `all`, with the test that gains up mirror losses."""

from passthrough.labor.twoway.events import symmetry
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        symmetry,
        by="period varchar",
        returns="""
            quartiles varchar, change_up double, change_down double, asymmetry double,
            std_error double, ci_low double, ci_high double, f_statistic double, p_value double,
            n_moves bigint, n_firms bigint
        """,
        moves=dbt.ref("int_labor_move_events_released"),
    )
