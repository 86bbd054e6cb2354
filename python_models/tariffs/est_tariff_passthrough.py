"""One row per dated scenario, markup, grouping, type of spending and term (equation 6)."""

from passthrough.tariffs.price_response import difference_in_differences
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached", meta={"cached_per": "scenario"})
    return for_each(
        session,
        difference_in_differences,
        by="scenario varchar, markup varchar, grouped_by varchar, pce_type varchar",
        returns="""
            term varchar, estimate double, std_error double, ci_low double, ci_high double,
            n_obs bigint, n_categories bigint, r_squared double, r_squared_within double
        """,
        panel=dbt.ref("tariff_price_panel"),
    )
