"""One row per component of BLM with interactions in the first period, in the paper's order."""

from passthrough.labor.twoway.shocks import interacted_from_moves
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        interacted_from_moves,
        by="period varchar, sample varchar",
        returns="component varchar, value double, failure varchar",
        matches=dbt.ref("int_labor_paper_pools_selected").select(
            "* exclude (first_year, n_workers, stayer_variances)"
        ),
        moves=dbt.ref("int_labor_paper_moves_summed"),
    )
