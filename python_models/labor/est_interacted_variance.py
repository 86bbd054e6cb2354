"""One row per period and component of BLM with interactions, on the connected set."""

from passthrough.labor.twoway.shocks import interacted_components
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    pools = dbt.ref("int_labor_adjusted_pools_graded").filter("has_interactions")
    unused = "worker_number, firm_number, firm_class, has_interactions, n_workers, stayer_variances"
    return for_each(
        session,
        interacted_components,
        by="period varchar, sample varchar",
        returns="component varchar, value double",
        matches=pools.select(f"* exclude ({unused})"),
    )
