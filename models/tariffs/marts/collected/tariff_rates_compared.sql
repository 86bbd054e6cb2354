-- One row per month after the base year and markup, with statutory rates beside collected ones.

-- Statutory figures are the month's mean over its days, and stop where the policy is no longer
-- known.
with

timeline as (
    select * from {{ ref('tariff_timeline') }}
    where scenario = 'us_policy'
),

collected as (
    select * from {{ ref('collected_tariffs') }}
    where year(month) > base_year
),

days as (
    select
        markup,
        unnest(generate_series(first_date, as_of, interval 1 day))::date as day
    from {{ ref('tariff_totals') }}
    where scenario = 'us_policy'
),

statutory as (
    select
        date_trunc('month', days.day)::date as month,
        days.markup,
        avg(timeline.added_rate_pct) as added_rate_pct,
        avg(timeline.total_pp) as total_pp
    from days
    asof inner join timeline on days.markup = timeline.markup and days.day >= timeline.first_day
    group by all
)

select
    month,
    markup,
    statutory.added_rate_pct as statutory_added_pct,
    collected.added_rate_pct as collected_added_pct,
    statutory.total_pp as statutory_pp,
    collected.total_pp as collected_pp
from statutory
full join collected using (month, markup)
order by month, markup
