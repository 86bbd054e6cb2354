"""One row per period, group, estimator and component, and one per group and firm in it."""

from functools import partial

from passthrough.labor.twoway.row_tables import COMPONENTS, by_group
from passthrough.labor.twoway.tables import Corrections
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session
from passthrough.warehouse.parts import InParts


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    corrections = Corrections.of(dbt.config.meta_get("corrections"))
    groups, classes = dbt.config.meta_get("groups").split(), int(dbt.config.meta_get("classes"))
    return for_each(
        session,
        partial(by_group, groups=groups, classes=classes, corrections=corrections),
        by="period varchar",
        returns="dimension varchar, subgroup varchar, number integer, weight double,"
        + COMPONENTS
        + ", failure varchar",
        rows=InParts(dbt.ref("int_labor_regressors_attached"), "worker_number"),
        plan=dbt.ref("int_labor_fits_planned"),
    )
