"""One row per regression of Tables 13 and 14, with its slope or its failure."""

from functools import partial

from passthrough.inflation.slopes import slope
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        partial(slope, effects=["effect"]),
        by="outcome varchar, prices varchar, span varchar, regressor varchar",
        returns="""
            estimate double, std_error double, ci_low double, ci_high double, r_squared double,
            n_obs bigint, failure varchar
        """,
        rows=dbt.ref("int_exposure_regressions_stacked"),
    )
