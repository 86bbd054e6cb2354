"""One row per experiment, channel switched off, unit and year, in logs."""

from functools import partial

from passthrough.wall.experiments import experiment_table
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    units, flows = dbt.ref("int_wall_units_totaled").df(), dbt.ref("int_wall_flows_summed").df()
    return for_each(
        session,
        partial(experiment_table, units=units, flows=flows),
        by="experiment varchar",
        returns="""
            switched_off varchar, unit varchar, year integer, price double, output double,
            employment double, wall double, productivity double, demand double, wedge double,
            markup double, gamma double, measured_wage double, labor_cost double,
            max_residual double, failure varchar
        """,
        targets=dbt.ref("int_wall_targets_set"),
        settings=dbt.ref("int_wall_settings_listed"),
    )
