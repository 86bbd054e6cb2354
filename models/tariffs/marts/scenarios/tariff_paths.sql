-- One row per dated scenario, markup and month, with the effect of the rates at the month's end.
with

cases as (select * from {{ ref('int_tariff_cases_listed') }}),

timeline as (select * from {{ ref('tariff_timeline') }}),

months as (
    select
        scenario,
        markup,
        unnest(generate_series(
            date_trunc('month', first_date), last_date, interval 1 month
        ))::date as month
    from cases
)

select
    months.*,
    timeline.direct_pp,
    timeline.indirect_pp,
    timeline.total_pp,
    timeline.change_pp
from months
asof inner join timeline
    on
        months.scenario = timeline.scenario
        and months.markup = timeline.markup
        and last_day(months.month) >= timeline.first_day
order by all
