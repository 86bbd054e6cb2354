"""One row per revision of NAICS, measure and link to a code of 2017, with its weight."""

from passthrough.inflation.bridging import link_weights
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        link_weights,
        by="revision integer, measure varchar",
        returns="source_code varchar, target_code varchar, weight double",
        links=dbt.ref("int_naics_links_sized"),
    )
