"""One row per period, sample, additive estimator and component, so that the mart reads no firms."""

from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    components = dbt.ref("est_adjusted_fits").filter("firm_number is null")
    return components.select("* exclude (firm_number, effect)")
