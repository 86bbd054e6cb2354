from passthrough.warehouse._disclosure import review_cells
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return review_cells(session, dbt.ref("int_labor_cells_listed"))
