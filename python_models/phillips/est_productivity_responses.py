"""One row per measure of TFPQ, shock and horizon, with its local projection."""

from passthrough.phillips.production.capacity import local_projections
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        local_projections,
        by="measure varchar, shock_name varchar",
        returns="""
            horizon integer, estimate double, std_error double, ci_low double, ci_high double,
            n_obs bigint, failure varchar
        """,
        series=dbt.ref("int_productivity_aggregated"),
    )
