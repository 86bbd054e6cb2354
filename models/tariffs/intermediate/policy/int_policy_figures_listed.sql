-- One row per figure of ours on the tariffs of 2025-26 that is compared with a published one.
with

timeline as (
    select * from {{ ref('tariff_timeline') }}
    where (scenario, markup) = ('us_policy', 'constant_dollar')
),

days as (
    select unnest(['2025-12-31', '2026-03-01', '2026-07-24'])::date as day
),

collected as (
    select * from {{ ref('collected_tariffs') }}
    where markup = 'constant_dollar' and year(month) = 2025
),

revenue as (
    select * from {{ ref('tariff_revenue') }}
    where scenario = 'us_policy'
)

select
    unnest(['us_policy_added_rate_pct_', 'us_policy_total_pp_']) || days.day as figure,
    unnest([timeline.added_rate_pct, timeline.total_pp]) as ours
from days
asof inner join timeline on days.day >= timeline.first_day

union all
select
    'us_policy_core_goods_pct_2025-12-31' as figure,
    weighted_avg(predictions.price_pct, predictions.pce_weight) as ours
from {{ ref('int_price_test_predictions_stacked') }} as predictions
inner join {{ ref('pce_categories') }} as categories using (level, pce_line)
where
    (predictions.predictor, predictions.markup) = ('statutory', 'constant_dollar')
    and predictions.month = date '2025-12-01'
    and categories.is_core
    and categories.pce_type = 'goods'

union all
select
    unnest(['us_policy_added_revenue_2025_busd', 'us_policy_ieepa_revenue_busd']) as figure,
    unnest([
        sum(with_response_musd) filter (year = 2025),
        sum(with_response_musd) filter (authority = 'IEEPA')
    ]) / 1000 as ours
from revenue

union all
select
    unnest(['collected_rate_pct_2025-12', 'collected_duties_2025_busd']) as figure,
    unnest([arg_max(rate_pct, month), sum(duties_musd) / 1000]) as ours
from collected
having count(*) = 12

union all
select
    'collected_income_pct_decile_' || decile as figure,
    income_pct as ours
from {{ ref('tariff_by_decile') }}
where (scenario, markup) = ('collected', 'constant_dollar')

union all
select
    'price_test_slope_statutory' as figure,
    slope as ours
from {{ ref('tariff_price_tests') }}
where
    (predictor, markup) = ('statutory', 'constant_dollar')
    and (trend, weighting) = ('2015-2019', 'spending')
    and (start_month, end_month) = (date '2025-01-01', date '2026-02-01')
