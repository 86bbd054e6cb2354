from passthrough.labor.twoway.shocks import adjusted_effects
from passthrough.warehouse.groups import for_each, without_ids
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        adjusted_effects,
        by="period varchar, sample varchar",
        returns="estimator varchar, firm_number integer, effect double, failure varchar",
        matches=without_ids(dbt.ref("int_labor_adjustments_pooled")),
    )
