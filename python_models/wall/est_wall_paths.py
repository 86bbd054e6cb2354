"""One row per experiment, channel switched off, unit and year, in logs."""

from passthrough.wall.experiments import experiment_table
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        experiment_table,
        by="experiment varchar",
        returns="""
            switched_off varchar, unit varchar, year integer, price double, output double,
            employment double, wall double, productivity double, demand double, wedge double,
            markup double, gamma double, measured_wage double, labor_cost double,
            max_residual double, failure varchar
        """,
        targets=dbt.ref("int_wall_targets_set"),
        settings=dbt.ref("int_wall_settings_listed"),
        units=dbt.ref("int_wall_units_totaled"),
        flows=dbt.ref("int_wall_flows_summed"),
    )
