"""One row per period, sample and firm, with its AKM effect, where no joint fit gives one."""

from functools import partial

from passthrough.labor.twoway.tables import effects
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session
from passthrough.warehouse.shelf import Shelf


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        partial(effects, shelf=Shelf()),
        by="period varchar, sample varchar",
        returns="firm_number integer, effect double, failure varchar",
        matches=dbt.ref("int_labor_unfitted_pools_selected"),
    )
