from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return dbt.ref("est_floor_fits").filter("firm_number is null").select("* exclude (firm_number)")
