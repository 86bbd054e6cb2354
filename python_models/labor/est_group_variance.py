"""One row per period, group, estimator and component, and one per group and firm in it."""

from functools import partial

from passthrough.labor.twoway.row_tables import COMPONENTS, by_group
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    settings = {name: int(value) for name, value in dbt.config.meta_get("corrections").items()}
    settings["classes"] = int(dbt.config.meta_get("classes"))
    return for_each(
        session,
        partial(by_group, groups=dbt.config.meta_get("groups").split(), **settings),
        by="period varchar",
        returns="dimension varchar, subgroup varchar, number integer, weight double,"
        + COMPONENTS
        + ", failure varchar",
        rows=dbt.ref("int_labor_regressors_attached").filter("not is_thinned"),
        plan=dbt.ref("int_labor_fits_planned"),
    )
