"""One row per dated scenario, markup, grouping, channel and month (equation 7)."""

from passthrough.tariffs.price_response import event_study
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached", meta={"cached_per": "scenario"})
    return for_each(
        session,
        event_study,
        by="scenario varchar, markup varchar, grouped_by varchar",
        returns="""
            channel varchar, month date, is_base boolean,
            estimate double, std_error double, ci_low double, ci_high double, n_obs bigint
        """,
        panel=dbt.ref("tariff_price_panel"),
    )
