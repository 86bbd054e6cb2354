"""One row per specification, sector and parameter of the pricing equation."""

from functools import partial

from passthrough.phillips.pricing.tables import pricing_equations
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    horizon, discount = dbt.config.meta_get("horizon"), dbt.config.meta_get("discount")
    return for_each(
        session,
        partial(pricing_equations, horizon=int(horizon), discount=float(discount)),
        by="",
        returns="""
            specification varchar, sector varchar, parameter varchar, estimate double,
            std_error double, ci_low double, ci_high double, n_obs bigint, n_firms bigint,
            n_industries bigint, is_weak boolean, is_comparison boolean, failure varchar
        """,
        rows=dbt.ref("int_pricing_panel_combined"),
        instruments=dbt.ref("int_pricing_instruments_lagged"),
        specifications=dbt.ref("pricing_specifications"),
    )
