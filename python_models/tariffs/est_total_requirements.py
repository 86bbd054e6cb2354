"""One row per level, year and pair of commodities: a cell of the Leontief inverses."""

from passthrough.numerics.leontief import total_requirements
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        total_requirements,
        by="level varchar, year integer",
        returns="input_commodity varchar, output_commodity varchar, total double, domestic double",
        commodities=dbt.ref("int_io_commodities_totaled"),
        industries=dbt.ref("int_io_industries_totaled"),
        direct_requirements=dbt.ref("int_io_inputs_normalized"),
        market_shares=dbt.ref("int_io_make_normalized"),
    )
