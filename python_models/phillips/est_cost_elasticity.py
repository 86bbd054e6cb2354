"""One row: the elasticity of marginal cost to output."""

from passthrough.phillips.pricing.tables import cost_elasticity
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        cost_elasticity,
        by="",
        returns="""
            parameter varchar, estimate double, std_error double, ci_low double, ci_high double,
            first_stage_f double, is_weak boolean, n_obs bigint, n_firms bigint, failure varchar
        """,
        rows=dbt.ref("int_pricing_demand_shifted"),
    )
