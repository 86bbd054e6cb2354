-- One row per price test and series, with its excess inflation and its predicted rise. A test is a
-- predictor, markup, window, trend and weighting. Every change is between two months, so a month
-- that is missing between them does no harm. A series that lacks one of those months is left out of
-- that window.
with

members as (select * from {{ ref('int_price_test_series_matched') }}),

windows as (select * from {{ ref('int_price_test_windows_listed') }}),

prices as (
    select
        series_code,
        month,
        100 * ln(min(price_index)) as level,
        min(pce_share) as pce_share
    from {{ ref('stg_bea__pce_prices') }}
    semi join members using (series_code)
    where price_index > 0
    group by all
),

shares as (
    select
        series_code,
        avg(pce_share) as pce_share
    from prices
    where year(month) = {{ var('tariff_base_year') }}
    group by all
),

predictions as (
    select
        stacked.predictor,
        stacked.markup,
        members.series_code,
        members.category,
        sum(stacked.pce_weight) as pce_weight,
        weighted_avg(stacked.price_pct, stacked.pce_weight) as predicted_pct
    from {{ ref('int_price_test_predictions_stacked') }} as stacked
    inner join members using (level, pce_line)
    where members.series_code is not null
    group by all
),

-- The base year's shares if the prices come with them for every series, and otherwise the bridge's.
weighted as (
    select
        predictions.* exclude (pce_weight),
        if(bool_and(shares.pce_share is not null) over (), shares.pce_share, predictions.pce_weight)
            as spending_share
    from predictions
    left join shares using (series_code)
),

excess as (
    select
        windows.* exclude (first_year, last_year),
        opening.series_code,
        closing.level - opening.level - if(
            windows.trend = 'none',
            0,
            datediff('month', windows.start_month, windows.end_month)
            * (trend_end.level - trend_start.level)
            / (12 * (windows.last_year - windows.first_year + 1))
        ) as excess_pct
    from windows
    inner join prices as opening on windows.start_month = opening.month
    inner join prices as closing
        on opening.series_code = closing.series_code and windows.end_month = closing.month
    left join prices as trend_start
        on
            opening.series_code = trend_start.series_code
            and trend_start.month = make_date(windows.first_year - 1, 12, 1)
    left join prices as trend_end
        on
            opening.series_code = trend_end.series_code
            and trend_end.month = make_date(windows.last_year, 12, 1)
)

select
    weighted.* exclude (spending_share),
    excess.* exclude (series_code),
    weightings.weighting,
    if(weightings.weighting = 'equal', 1, weighted.spending_share) as weight
from weighted
inner join excess using (series_code)
cross join (values ('equal'), ('spending')) as weightings (weighting)
where excess.excess_pct is not null and weight > 0
