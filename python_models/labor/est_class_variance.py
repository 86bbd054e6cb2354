"""One row per period, sample, number of classes, estimator and component of additive BLM."""

from passthrough.labor.twoway.tables import class_rows
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        class_rows,
        by="period varchar, sample varchar",
        returns="""
            n_classes integer, estimator varchar, component varchar, value double,
            simulation_error double, n_obs bigint, n_workers bigint, n_firms bigint,
            n_movers bigint, failure varchar
        """,
        classes=dbt.ref("int_labor_firms_classed"),
        matches=dbt.ref("int_labor_sample_pools_selected").select(
            "* exclude (first_year, is_refitted)"
        ),
    )
