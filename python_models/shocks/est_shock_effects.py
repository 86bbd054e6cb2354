"""One row per shock, table, economy, markup and part of its effects."""

from functools import partial

from passthrough.locations import matrices_folder
from passthrough.shocks.pricing import COLUMNS, price_files
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(
        materialized="cached",
        meta={"cached_per": {"key": "scenario", "through": ["source", "year"]}},
    )
    return for_each(
        session,
        partial(price_files, folder=matrices_folder()),
        by="",
        returns=COLUMNS,
        tables=dbt.ref("int_shock_tables_listed").project("* exclude (scenario)").distinct(),
        rules=dbt.ref("int_shock_rules_stacked"),
        named=dbt.ref("shock_codes"),
        names=dbt.ref("economy_names"),
        shares=dbt.ref("economy_partner_shares"),
        sectors=dbt.ref("economy_sectors"),
        flows=dbt.ref("economy_flows"),
        spending=dbt.ref("economy_spending"),
        categories=dbt.ref("economy_categories"),
        partners=dbt.ref("economy_partners"),
    )
