"""One row per cell that a mart might publish, with its verdict and the rule that it fails."""

from passthrough.warehouse.model import Dbt, Relation, Session
from passthrough.warehouse.review import review_cells


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return review_cells(session, dbt.ref("int_phillips_cells_listed"))
