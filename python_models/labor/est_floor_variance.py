"""One row per period, earnings floor and component of AKM, so that the mart reads no firms."""

from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return dbt.ref("est_floor_fits").filter("firm_number is null").select("* exclude (firm_number)")
