"""One row per tariff scenario, markup and month of its path, and one for its long run."""

from passthrough.shocks.pricing import COLUMNS, time_tariffs
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached", meta={"cached_per": {"key": "scenario", "through": ["year"]}})
    return for_each(
        session,
        time_tariffs,
        by="",
        returns=COLUMNS,
        tables=dbt.ref("int_bea_tables_chosen"),
        rises=dbt.ref("int_tariff_rises_timed"),
        sectors=dbt.ref("economy_sectors"),
        flows=dbt.ref("economy_flows"),
        spending=dbt.ref("economy_spending"),
        categories=dbt.ref("economy_categories"),
        partners=dbt.ref("economy_partners"),
    )
