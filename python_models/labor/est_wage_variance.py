"""One row per period, sample, estimator and component, where no joint fit gives them."""

from functools import partial

from passthrough.labor.twoway.tables import Corrections, variance_components
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session
from passthrough.warehouse.shelf import Shelf


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    corrections = Corrections.of(dbt.config.meta_get("corrections"))
    return for_each(
        session,
        partial(variance_components, corrections=corrections, shelf=Shelf()),
        by="period varchar, sample varchar",
        returns="""
            estimator varchar, component varchar, value double, std_error double,
            simulation_error double, n_obs bigint, n_workers bigint, n_firms bigint,
            n_movers bigint, failure varchar
        """,
        matches=dbt.ref("int_labor_unfitted_pools_selected"),
    )
