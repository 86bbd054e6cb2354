"""One row per period and market of the equilibrium, with its type from k-means."""

from functools import partial

from passthrough.labor.twoway.tables import market_types
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    count, seed = dbt.config.meta_get("count"), dbt.config.meta_get("seed")
    return for_each(
        session,
        partial(market_types, count=int(count), seed=int(seed)),
        by="period varchar",
        returns="market varchar, market_type integer, failure varchar",
        markets=dbt.ref("int_labor_markets_profiled"),
    )
