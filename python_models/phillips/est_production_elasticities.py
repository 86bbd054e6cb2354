"""One row per sector, form and parameter, with its bootstrap error."""

from functools import partial

from passthrough.phillips.production.elasticities import elasticities
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    draws, seed = int(dbt.config.meta_get("draws")), int(dbt.config.meta_get("seed"))
    return for_each(
        session,
        partial(elasticities, draws=draws, seed=seed),
        by="sector varchar",
        returns="""
            form varchar, parameter varchar, estimate double, std_error double, n_obs bigint,
            n_firms bigint, failed_share double, failure varchar
        """,
        years=dbt.ref("int_production_years_selected"),
        workers=dbt.ref("int_production_workers_listed"),
    )
