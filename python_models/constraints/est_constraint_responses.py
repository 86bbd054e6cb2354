"""One row per variant, shock, state, variable and horizon, with the impulse response."""

from passthrough.constraints.paths import response_table
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        response_table,
        by="variant varchar",
        returns="""
            shock varchar, state varchar, variable varchar, horizon integer, median double,
            p05 double, p95 double, ci_low double, ci_high double, is_level boolean,
            n_draws integer
        """,
        draws=dbt.ref("int_constraint_draws_spaced"),
        data=dbt.ref("int_constraint_variants_fed"),
        parameters=dbt.ref("int_constraint_parameters_listed"),
        tightest=dbt.ref("int_constraint_quarters_ranked"),
    )
