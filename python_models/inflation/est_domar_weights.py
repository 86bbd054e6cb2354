"""One row per variant and industry, with its Domar weight, kappa."""

from passthrough.inflation.network import domar_weights
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        domar_weights,
        by="",
        returns="variant varchar, industry_code varchar, kappa double",
        industries=dbt.ref("int_industries_weighted"),
        links=dbt.ref("int_industry_links_shared"),
    )
