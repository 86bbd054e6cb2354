"""One row per period, part of pay and term, and a few per term for the firms behind it."""

from functools import partial

from passthrough.labor.twoway.row_tables import regressions
from passthrough.labor.twoway.tables import Corrections
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session
from passthrough.warehouse.parts import InParts
from passthrough.warehouse.shelf import Shelf


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    corrections = Corrections.of(dbt.config.meta_get("corrections"))
    covariates = dbt.config.meta_get("covariates").split()
    return for_each(
        session,
        partial(regressions, covariates=covariates, corrections=corrections, shelf=Shelf()),
        by="period varchar",
        returns="""
            part varchar, term varchar, estimate double, std_error double, ci_low double,
            ci_high double, number integer, weight double, n_obs bigint, n_firms bigint,
            error_for varchar, these_firms_std_error double, failure varchar
        """,
        rows=InParts(dbt.ref("int_labor_regressors_attached"), "worker_number"),
        plan=dbt.ref("int_labor_fits_planned"),
    )
