"""One row per markup, horizon and month of origin, with the forecasts (3) and (4)."""

from functools import partial

from passthrough.tariffs.forecasting import recursive_forecasts
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    horizons, min_training = dbt.config.meta_get("horizons"), dbt.config.meta_get("min_training")
    return for_each(
        session,
        partial(recursive_forecasts, horizons=horizons, min_training=int(min_training)),
        by="markup varchar",
        returns="""
            horizon integer, origin date, month date,
            actual double, ours double, official double, none double
        """,
        series=dbt.ref("int_forecast_series_joined"),
    )
