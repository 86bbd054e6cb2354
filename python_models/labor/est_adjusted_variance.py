"""One row per period, sample, additive estimator and component, net of shocks."""

from functools import partial

from passthrough.labor.twoway.shocks import additive_components
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    settings = {name: int(value) for name, value in dbt.config.meta_get("corrections").items()}
    return for_each(
        session,
        partial(additive_components, **settings),
        by="period varchar, sample varchar",
        returns="estimator varchar, component varchar, value double, failure varchar",
        matches=dbt.ref("int_labor_adjusted_sample_pools_selected"),
    )
