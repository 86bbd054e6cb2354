"""One row per period, sample and firm, with its AKM effect, where no joint fit gives one."""

from passthrough.labor.twoway.tables import effects
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        effects,
        by="period varchar, sample varchar",
        returns="firm_number integer, effect double, failure varchar",
        matches=dbt.ref("int_labor_unfitted_pools_selected"),
    )
