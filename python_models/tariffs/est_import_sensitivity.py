"""One row per level, year, markup, commodity and PCE line (Barbiero and Stein, B.1)."""

from passthrough.prices.imports import sensitivity_cells
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        sensitivity_cells,
        by="level varchar, year integer",
        returns="""
            markup varchar, commodity_code varchar, pce_line integer, direct double, indirect double
        """,
        categories=dbt.ref("int_pce_categories_marked_up"),
        commodities=dbt.ref("int_commodities_split_by_origin"),
        industries=dbt.ref("int_industries_marked_up"),
        direct_requirements=dbt.ref("int_io_inputs_normalized"),
        market_shares=dbt.ref("int_io_make_normalized"),
        bridge=dbt.ref("int_pce_bridge_normalized"),
    )
