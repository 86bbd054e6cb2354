"""One row per period, earnings floor and either component of AKM or firm of its connected set."""

from passthrough.labor.twoway.tables import connected_fit
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        connected_fit,
        by="period varchar, floor_usd double",
        returns="""
            component varchar, value double, simulation_error double, n_obs bigint,
            n_workers bigint, n_firms bigint, n_movers bigint, firm_number integer, weight double,
            failure varchar
        """,
        matches=dbt.ref("int_labor_floor_pools_summed"),
    )
