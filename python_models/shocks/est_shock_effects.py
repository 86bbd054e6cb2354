"""One row per shock, markup and part of its effects."""

from passthrough.shocks.pricing import COLUMNS, price_files
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        price_files,
        by="",
        returns=COLUMNS,
        tables=dbt.ref("economy_tables"),
        rules=dbt.ref("int_shock_rules_stacked"),
        named=dbt.ref("shock_codes"),
        sectors=dbt.ref("economy_sectors"),
        flows=dbt.ref("economy_flows"),
        spending=dbt.ref("economy_spending"),
        categories=dbt.ref("economy_categories"),
        partners=dbt.ref("economy_partners"),
    )
