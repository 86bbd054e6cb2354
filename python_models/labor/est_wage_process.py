"""One row per level, order of the moving averages and parameter of the wage process."""

from functools import partial

from passthrough.labor.monopsony.bootstrap import Bootstrap
from passthrough.labor.monopsony.stayer_tables import process_table
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    bootstrap = Bootstrap(int(dbt.config.meta_get("draws")), int(dbt.config.meta_get("seed")))
    return for_each(
        session,
        partial(process_table, bootstrap=bootstrap),
        by="level varchar",
        returns="""
            ma_order integer, parameter varchar, estimate double, std_error double, ci_low double,
            ci_high double, n_draws integer, distance double, lower_bound double,
            n_starts integer, starts_at_optimum integer, failure varchar
        """,
        products=dbt.ref("int_stayer_products_summed"),
    )
