"""One row per specification, with its slope, which is 1 - rho, or its failure."""

from functools import partial

from passthrough.inflation.slopes import slope
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        partial(slope, effects=["level_effect", "year"], cluster="industry"),
        by="specification varchar",
        returns="""
            estimate double, std_error double, ci_low double, ci_high double, r_squared double,
            n_obs bigint, failure varchar
        """,
        rows=dbt.ref("int_klems_ratios_taken"),
    )
