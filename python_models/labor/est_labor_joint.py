"""One row per period, sample and result of the joint fit of controls and effects.

`kind` says which result: a component, a coefficient, a firm behind one (support), what the user's
controls add to a worker-year (offset), a firm's effect, a check of the paper's order, a
regression of the effects, or a firm behind one of its terms (covariate).
"""

from functools import partial

from passthrough.labor.twoway.row_tables import COMPONENTS, joint
from passthrough.labor.twoway.tables import Corrections
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session
from passthrough.warehouse.parts import InParts
from passthrough.warehouse.shelf import Shelf


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    corrections = Corrections.of(dbt.config.meta_get("corrections"))
    min_movers = int(dbt.config.meta_get("min_movers"))
    covariates = dbt.config.meta_get("covariates").split()
    settings = {"min_movers": min_movers, "covariates": covariates, "corrections": corrections}
    return for_each(
        session,
        partial(joint, **settings, shelf=Shelf()),
        by="period varchar",
        returns="sample varchar, kind varchar, term varchar, number integer, year integer,"
        + COMPONENTS
        + """, weight double, part varchar, ci_low double, ci_high double, error_for varchar,
            these_firms_std_error double, failure varchar
        """,
        rows=InParts(dbt.ref("int_labor_regressors_attached"), "worker_number"),
        plan=dbt.ref("int_labor_fits_planned"),
    )
