"""One row per period, sample, additive estimator and either component or firm, net of shocks."""

from functools import partial

from passthrough.labor.twoway.shocks import additive_fits
from passthrough.labor.twoway.tables import Corrections
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session
from passthrough.warehouse.shelf import Shelf


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    corrections = Corrections.of(dbt.config.meta_get("corrections"))
    return for_each(
        session,
        partial(additive_fits, corrections=corrections, shelf=Shelf()),
        by="period varchar, sample varchar",
        returns="""
            estimator varchar, component varchar, value double, firm_number integer, effect double,
            failure varchar
        """,
        matches=dbt.ref("int_labor_adjusted_sample_pools_selected").select(
            "* exclude (first_year, is_refitted)"
        ),
    )
