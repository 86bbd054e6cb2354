"""One row per broad market, `pooled` or `all`, and structural parameter or rent."""

from functools import partial

from passthrough.labor.monopsony.bootstrap import Bootstrap
from passthrough.labor.monopsony.stayer_tables import rent_table
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    bootstrap = Bootstrap(int(dbt.config.meta_get("draws")), int(dbt.config.meta_get("seed")))
    return for_each(
        session,
        partial(rent_table, bootstrap=bootstrap),
        by="",
        returns="""
            broad_market varchar, parameter varchar, estimate double, std_error double,
            ci_low double, ci_high double, n_draws integer, out_of_range varchar, failure varchar
        """,
        moments=dbt.ref("int_stayer_moments_summed").filter("is_baseline"),
        markets=dbt.ref("int_labor_markets_summed"),
        tax=dbt.ref("int_tax_function_fitted"),
    )
