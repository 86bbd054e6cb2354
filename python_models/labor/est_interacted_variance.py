from passthrough.labor.twoway.shocks import interacted_components
from passthrough.warehouse.groups import for_each, without_ids
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        interacted_components,
        by="period varchar, sample varchar",
        returns="component varchar, value double",
        matches=without_ids(dbt.ref("int_labor_ratings_pooled")).filter("has_interactions"),
    )
