"""One row per period, sample and result of the joint fit of controls and effects.

`kind` says which result: a component, a coefficient, a firm behind one (support), what the user's
controls add to a worker-year (offset), a firm's or a worker's effect, or a check of the paper's
order.
"""

from functools import partial

from passthrough.labor.twoway.row_tables import COMPONENTS, joint
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    settings = {name: int(value) for name, value in dbt.config.meta_get("corrections").items()}
    return for_each(
        session,
        partial(joint, min_movers=int(dbt.config.meta_get("min_movers")), **settings),
        by="period varchar",
        returns="sample varchar, kind varchar, term varchar, number integer, year integer,"
        + COMPONENTS
        + ", weight double, failure varchar",
        rows=dbt.ref("int_labor_regressors_attached"),
        plan=dbt.ref("int_labor_fits_planned"),
    )
