"""One row per period, sample (connected or leave_out) and pool in it."""

from passthrough.labor.twoway.tables import members
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        members,
        by="period varchar, sample varchar",
        returns="worker_number integer, firm_number integer, failure varchar",
        matches=dbt.ref("int_labor_candidate_pools_listed"),
    )
