# Written by `make generate`. The file's name says which feed it lands.
from passthrough.inputs.landing import land
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return land(dbt.this.identifier, session)
