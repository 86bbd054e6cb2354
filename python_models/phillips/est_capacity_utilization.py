"""One row per firm and quarter, with its capacity utilization, surveyed or imputed."""

from passthrough.phillips.production.capacity import impute
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        impute,
        by="",
        returns="firm_id varchar, t integer, utilization double, basis varchar",
        rows=dbt.ref("int_capacity_predictors_joined"),
        slopes=dbt.ref("est_capacity_regressions"),
    )
