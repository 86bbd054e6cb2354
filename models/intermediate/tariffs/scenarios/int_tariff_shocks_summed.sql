with

matches as (select * from {{ ref('int_tariff_rules_matched') }}),

rules as (select * from {{ ref('int_tariff_rules_parsed') }}),

-- The months in which something changes. A scenario without dates has one, null.
steps as (
    select
        scenario,
        date_trunc('month', effective_date)::date as month,
        coalesce(month = max(month) over (partition by scenario), true) as is_final
    from rules
    group by scenario, month
),

-- Of the rows in force by a month's end, the most specific wins; of equals, the latest.
winners as (
    select
        steps.*,
        matches.* exclude (scenario)
    from matches
    inner join steps using (scenario)
    where steps.month is null or matches.effective_date <= last_day(steps.month)
    qualify row_number() over (
        partition by
            steps.scenario, steps.month, matches.country_code, matches.hts, matches.commodity_code
        order by matches.specificity desc, matches.effective_date desc, matches.source_row asc
    ) = 1
)

select
    scenario,
    month,
    is_final,
    source_row,
    country_code,
    commodity_code,
    sum(value_usd) as value_usd,
    sum(price_rise_pct) as price_rise_pct
from winners
group by all
