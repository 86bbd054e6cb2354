"""One row per period, sample, number of classes, estimator and component of additive BLM."""

from functools import partial

from passthrough.labor.twoway.panel_rows import WEIGHT_TYPES
from passthrough.labor.twoway.row_tables import by_classes
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    in_samples = "*, unnest(['connected', 'leave_out']) as sample"
    rows = dbt.ref("int_labor_regressors_attached")
    is_weighted = any(f"{kind}_weight" in rows.columns for kind in WEIGHT_TYPES)
    return for_each(
        session,
        partial(by_classes, min_movers=int(dbt.config.meta_get("min_movers"))),
        by="period varchar, sample varchar",
        returns="""
            n_classes integer, estimator varchar, component varchar, value double,
            simulation_error double, n_obs bigint, n_workers bigint, n_firms bigint,
            n_movers bigint, failure varchar
        """,
        classes=dbt.ref("int_labor_firms_classed"),
        matches=dbt.ref("int_labor_sample_pools_selected"),
        rows=rows.filter(str(is_weighted)).select(in_samples),
        plan=dbt.ref("int_labor_fits_planned").select(in_samples),
    )
