"""One row per variant, kept draw or the mode, and parameter or duration in a quarter."""

from functools import partial

from passthrough.constraints.draws import draw_table
from passthrough.locations import warehouse_folder
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session
from passthrough.warehouse.tracing.library import digest_of


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    seed, folder = int(dbt.config.meta_get("seed")), warehouse_folder() / "checkpoints"
    return for_each(
        session,
        partial(draw_table, seed=seed, folder=folder, code=digest_of(draw_table.__module__)),
        by="variant varchar",
        returns="""
            chain integer, draw integer, is_mode boolean, parameter varchar, t integer,
            value double, failure varchar
        """,
        data=dbt.ref("int_constraint_variants_fed"),
        parameters=dbt.ref("int_constraint_parameters_listed"),
    )
