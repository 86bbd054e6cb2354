"""One row per sector, form and term of its polynomial in log inputs."""

from functools import partial

from passthrough.phillips.production.tables import production_functions
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        partial(production_functions, seed=int(dbt.config.meta_get("seed"))),
        by="sector varchar",
        returns="""
            form varchar, labor_power integer, capital_power integer, materials_power integer,
            labor_center double, capital_center double, materials_center double,
            coefficient double, first_stage_squares double, starts_at_optimum integer,
            failure varchar
        """,
        years=dbt.ref("int_production_years_selected").filter("has_gross_output"),
    )
