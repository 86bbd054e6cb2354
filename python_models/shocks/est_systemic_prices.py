"""One row per latest table, markup and commodity, with the effect of 1% on its price."""

from passthrough.shocks.pricing import rank_prices
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        rank_prices,
        by="",
        returns="""
            economy varchar, source varchar, year integer, markup varchar, commodity_code varchar,
            effect_pp double
        """,
        tables=dbt.ref("int_bea_tables_chosen"),
        sectors=dbt.ref("economy_sectors"),
        flows=dbt.ref("economy_flows"),
        spending=dbt.ref("economy_spending"),
        categories=dbt.ref("economy_categories"),
        partners=dbt.ref("economy_partners"),
    )
