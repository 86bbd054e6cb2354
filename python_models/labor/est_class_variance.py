from passthrough.labor.twoway.tables import _class_rows
from passthrough.warehouse.groups import for_each, without_ids
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        _class_rows,
        by="period varchar, sample varchar, n_classes integer",
        returns="""
            estimator varchar, component varchar, value double, simulation_error double,
            n_obs bigint, n_workers bigint, n_firms bigint, n_movers bigint, failure varchar
        """,
        matches=without_ids(dbt.ref("int_labor_pools_classed")),
    )
