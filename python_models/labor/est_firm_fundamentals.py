"""One row per period and firm of the equilibrium, with its productivity and amenities."""

from passthrough.labor.monopsony.economy_tables import fundamentals
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        fundamentals,
        by="period varchar",
        returns="""
            firm_id varchar, log_productivity double, log_labor double,
            labor_supply_shifter double, amenity double, solved_workers double, solved_pay double,
            failure varchar
        """,
        firms=dbt.ref("int_labor_firms_parameterized"),
        mix=dbt.ref("int_labor_staffs_mixed"),
    )
