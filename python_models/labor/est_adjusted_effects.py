"""One row per period, sample, estimator (akm or blm) and firm, with its effect net of shocks."""

from functools import partial

from passthrough.labor.twoway.shocks import adjusted_effects
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session
from passthrough.warehouse.shelf import Shelf


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        partial(adjusted_effects, shelf=Shelf()),
        by="period varchar, sample varchar",
        returns="estimator varchar, firm_number integer, effect double, failure varchar",
        matches=dbt.ref("int_labor_adjusted_sample_pools_selected"),
    )
