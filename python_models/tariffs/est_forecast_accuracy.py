"""One row per markup and horizon, with the accuracy of the forecasts (Table 1)."""

from functools import partial

from passthrough.tariffs.forecasting import accuracy
from passthrough.warehouse.groups import for_each
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    min_forecasts = dbt.config.meta_get("min_forecasts")
    return for_each(
        session,
        partial(accuracy, min_forecasts=int(min_forecasts)),
        by="markup varchar",
        returns="""
            horizon integer, n_forecasts bigint, added_r_squared double, rmse_ratio double,
            rmse_ratio_to_none double, dm_statistic double, dm_p_value double
        """,
        forecasts=dbt.ref("est_inflation_forecasts"),
        series=dbt.ref("int_forecast_series_joined"),
    )
