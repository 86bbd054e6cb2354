"""One row per variant and parameter or duration in a quarter, with its R-hat."""

from passthrough.constraints.draws import convergence_table
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        convergence_table,
        by="variant varchar",
        returns="parameter varchar, t integer, r_hat double, effective_draws double",
        draws=dbt.ref("est_constraint_draws"),
    )
