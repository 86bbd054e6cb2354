"""One row per period and bin of worker quality, with how wages and amenities differ."""

from passthrough.labor.monopsony.economy_tables import differentials
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return for_each(
        session,
        differentials,
        by="period varchar",
        returns="""
            quality_bin integer, quality double, differential double,
            differential_within_market double, var_wage double, var_amenity double,
            cov_wage_amenity double, failure varchar
        """,
        firms=dbt.ref("int_labor_firms_parameterized"),
        mix=dbt.ref("int_labor_staffs_mixed"),
    )
