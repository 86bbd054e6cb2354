import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

from passthrough.tariffs.forecasting import accuracy, diebold_mariano, recursive_forecasts


@pytest.fixture
def series():
    """Our index moves inflation three months later, and explains half of its variance."""
    ours, official, noise = np.random.default_rng(3).normal(size=(3, 600))
    months = pd.date_range("1970-01-01", periods=600, freq="MS")
    return pd.DataFrame(
        {"month": months, "inflation": np.roll(ours, 3) + noise, "ours": ours, "official": official}
    )


def test_a_forecast_equals_statsmodels_on_what_was_known(series):
    forecasts = recursive_forecasts(series[:120].sample(frac=1, random_state=0), [6], 60).set_index(
        "origin"
    )
    known = series[:100]
    x = sm.add_constant(
        pd.concat(
            [known.ours, *(known.inflation.shift(lag) for lag in range(12))], axis=1
        ).to_numpy()
    )
    fit = sm.OLS(known.inflation.shift(-6).to_numpy(), x, missing="drop").fit()
    row = forecasts.loc[known.month.iloc[-1].date()]
    assert row.ours == pytest.approx(fit.predict(x[-1]).item(), abs=1e-10)
    assert (row.month, row.actual) == (series.month[105].date(), series.inflation[105])


def test_later_data_change_no_earlier_forecast(series):
    changed = series[:150].copy()
    changed.loc[121:, ["inflation", "ours", "official"]] = 99.0
    before, after = (
        recursive_forecasts(each, [1, 12], 60)
        .drop(columns="actual")
        .query("origin <= @series.month[120].date()", local_dict={"series": series})
        for each in (series[:150], changed)
    )
    assert len(before) > 50
    pd.testing.assert_frame_equal(before, after)


def test_lags_do_not_reach_across_a_missing_month(series):
    whole, gapped = (
        set(recursive_forecasts(each, [1], 60).origin)
        for each in (series[:150], series[:150].drop(100))
    )
    assert whole - gapped == set(series.month[99:112].dt.date)


def test_the_planted_predictive_power_is_recovered(series):
    scores = accuracy(series, recursive_forecasts(series, [1, 3], 60), 24).set_index("horizon")
    assert scores.added_r_squared.tolist() == pytest.approx([0, 0.5], abs=0.08)
    assert scores.rmse_ratio.tolist() == pytest.approx([1, 0.5**0.5], abs=0.06)
    assert scores.dm_p_value[3] < 0.001


def test_short_series_give_no_scores(series):
    assert accuracy(series[:90], recursive_forecasts(series[:90], [1], 60), 24).empty


@pytest.mark.parametrize(("horizon", "lags"), [(1, 4), (12, 11)])
def test_diebold_mariano_equals_a_newey_west_regression(horizon, lags):
    gaps = np.convolve(np.random.default_rng(5).normal(0.05, 1, 150), np.ones(5), "valid")
    fit = sm.OLS(gaps, np.ones(len(gaps))).fit(
        cov_type="HAC", cov_kwds={"maxlags": lags, "use_correction": False}
    )
    assert diebold_mariano(gaps, horizon) == pytest.approx(
        (fit.tvalues[0], fit.pvalues[0]), abs=1e-10
    )


def test_a_month_without_a_forecast_keeps_its_place_in_the_test():
    """Two runs far apart have no covariance with each other, which closing the gap would give."""
    first, second = np.random.default_rng(0).normal(0.3, 1, (2, 20))
    gaps = np.concatenate([first, np.full(12, np.nan), second])
    mean, lags = np.nanmean(gaps), 5
    variance = sum(
        (1 - abs(lag) / (lags + 1)) * (run[: 20 - abs(lag)] - mean) @ (run[abs(lag) :] - mean)
        for run in (first, second)
        for lag in range(-lags, lags + 1)
    )
    result = diebold_mariano(gaps, horizon=lags + 1)
    assert result.statistic == pytest.approx(np.nansum(gaps) / np.sqrt(variance))
