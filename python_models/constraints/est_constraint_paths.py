"""One row per variant, scenario, variable and quarter, with its posterior band."""

from passthrough.constraints.paths import path_table
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        path_table,
        by="variant varchar",
        returns="""
            scenario varchar, variable varchar, t integer, median double, p05 double, p95 double,
            ci_low double, ci_high double, is_level boolean, n_draws integer
        """,
        draws=dbt.ref("int_constraint_draws_spaced"),
        data=dbt.ref("int_constraint_variants_fed"),
        parameters=dbt.ref("int_constraint_parameters_listed"),
    )
