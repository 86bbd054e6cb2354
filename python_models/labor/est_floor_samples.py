from passthrough.labor.twoway.tables import _connected_firms
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        _connected_firms,
        by="period varchar, floor_usd double",
        returns="firm_number integer, failure varchar",
        matches=dbt.ref("int_labor_floor_pools_numbered"),
    )
