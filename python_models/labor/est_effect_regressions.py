"""One row per period, part of pay and term, and a few per term for the firms behind it."""

from functools import partial

from passthrough.labor.twoway.row_tables import regressions
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    settings = {name: int(value) for name, value in dbt.config.meta_get("corrections").items()}
    return for_each(
        session,
        partial(regressions, covariates=dbt.config.meta_get("covariates").split(), **settings),
        by="period varchar",
        returns="""
            part varchar, term varchar, estimate double, std_error double, ci_low double,
            ci_high double, number integer, weight double, n_obs bigint, n_firms bigint,
            error_for varchar, these_firms_std_error double, failure varchar
        """,
        rows=dbt.ref("int_labor_regressors_attached").filter("not is_thinned"),
        plan=dbt.ref("int_labor_fits_planned"),
    )
