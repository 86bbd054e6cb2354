"""One row per model and regressor that imputes capacity utilization."""

from passthrough.phillips.production.capacity import regressions
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        regressions,
        by="",
        returns="""
            model varchar, regressor varchar, estimate double, std_error double, ci_low double,
            ci_high double, n_obs bigint, n_firms bigint, failure varchar
        """,
        rows=dbt.ref("int_capacity_predictors_joined").filter("utilization is not null"),
    )
