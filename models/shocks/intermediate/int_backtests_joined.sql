-- One row per episode, timing, price series and month, with its predicted and its actual change.
--
-- For oil, these are monthly changes of the five series that it moves most, and the prediction adds
-- up the responses to each past change in crude. For the tariffs, they are core goods' changes
-- since the month before the policy, less their trend of 2015-19, in every third month.
with

responses as (
    select
        effects.scenario,
        effects.label as timing,
        effects.key::integer as pce_line,
        effects.place as lag,
        effects.first_month,
        effects.price_pct,
        spending.weight
    from ({{ shock_part('category_month') }}) as effects
    inner join {{ ref('economy_categories') }} as spending using (economy, source, year)
    where effects.key::integer = spending.category
),

members as (
    select
        'oil_10' as scenario,
        pce_line,
        series_code,
        category
    from {{ ref('int_pce_prices_matched') }}
    where grouped_by = 'line'
    union all by name
    select
        * exclude (level),
        'us_policy' as scenario
    from {{ ref('int_price_test_series_matched') }}
),

series as (
    select
        scenario,
        responses.timing,
        members.series_code,
        responses.lag,
        responses.first_month,
        min(members.category) as category,
        sum(responses.weight) as spending,
        weighted_avg(responses.price_pct, responses.weight) as response_pct
    from responses
    inner join members using (scenario, pce_line)
    where members.series_code is not null
    group by all
),

prices as (
    select
        series_code,
        month,
        100 * ln(min(price_index)) as level
    from {{ ref('stg_bea__pce_prices') }}
    where price_index > 0
    group by all
),

crude as (
    select
        date as month,
        100 * ln(value) as level
    from {{ ref('stg_macro__series') }}
    where series_id = 'WTI' and value > 0
),

crude_changes as (
    select
        now.month,
        now.level - earlier.level as change_pct
    from crude as now
    inner join crude as earlier on now.month = earlier.month + interval 1 month
),

most_moved as (
    select series_code from series
    where scenario = 'oil_10' and timing = 'at_once' and lag = 0
    order by response_pct desc, series_code asc
    limit 5
),

impulses as (
    select
        series.*,
        count(*) over (partition by timing, series_code) as n_lags,
        (
            response_pct
            - lag(response_pct, 1, 0) over (partition by timing, series_code order by lag)
        ) / (
            select shocks.change_pct from {{ ref('standard_shocks') }} as shocks
            where shocks.scenario = 'oil_10'
        ) as impulse
    from series
    semi join most_moved using (series_code)
    where scenario = 'oil_10'
),

oil as (
    select
        impulses.timing,
        impulses.series_code,
        impulses.category,
        (crude_changes.month + to_months(impulses.lag))::date as month,
        sum(impulses.impulse * crude_changes.change_pct) as predicted_pct
    from impulses
    cross join crude_changes
    group by all
    having count(*) = max(impulses.n_lags)
),

trends as (
    select
        series_code,
        (max(level) filter (month = '2019-12-01') - max(level) filter (month = '2014-12-01')) / 60
            as trend_pct
    from prices
    group by all
)

select
    'oil' as episode,
    oil.timing,
    oil.category as test,
    oil.series_code,
    oil.month,
    1 as weight,
    oil.predicted_pct,
    now.level - earlier.level as actual_pct
from oil
inner join prices as now using (series_code, month)
inner join prices as earlier
    on oil.series_code = earlier.series_code and oil.month = earlier.month + interval 1 month

union all
select
    'tariffs' as episode,
    series.timing,
    strftime(now.month, '%Y-%m') as test,
    series.series_code,
    now.month,
    series.spending as weight,
    series.response_pct as predicted_pct,
    now.level - earlier.level - (series.lag + 1) * trends.trend_pct as actual_pct
from series
inner join trends using (series_code)
inner join prices as now
    on
        series.series_code = now.series_code
        and now.month = series.first_month + to_months(series.lag)
inner join prices as earlier
    on
        series.series_code = earlier.series_code
        and earlier.month = series.first_month - interval 1 month
where
    series.scenario = 'us_policy' and series.lag % 3 = 2 and series.lag > 2
    and series.spending > 0 and trends.trend_pct is not null
-- Or another scenario could move these rows, and so the last digit of their sums.
order by all
