with

rules as (select * from {{ ref('int_tariff_rules_inherited') }}),

lists as (
    select
        list,
        max(greatest(first_day, last_day + 1)) as last_change
    from {{ ref('product_lists') }}
    group by list
),

trade_years as (
    select * from {{ ref('trade_years') }}
    where denominator is not null
),

io_years as (
    select distinct
        level,
        year
    from {{ ref('import_content_totals') }}
    semi join trade_years using (level)
),

changes as (
    select
        rules.*,
        greatest(rules.effective_date, rules.end_date + 1, lists.last_change) as last_change
    from rules
    left join lists using (list)
),

-- A row of zero does not begin a scenario, so it cannot move the year of trade.
spans as (
    select
        rules.scenario,
        min(rules.path) as path,
        coalesce(
            min(rules.effective_date) filter (rules.rate_pct != 0 or not rules.is_own),
            min(rules.effective_date)
        ) as first_date,
        max(rules.last_change) as last_change,
        max(rules.last_change) filter (rules.is_own) as own_last_change,
        max(rules.current_to) as policy_current_to,
        coalesce(min(rules.base_year) filter (rules.is_own), min(rules.base_year)) as base_year,
        max(rules.priced_on) as priced_on,
        bool_or(rules.is_one_day) as is_one_day
    from changes as rules
    group by rules.scenario
),

scenarios as (
    select
        scenario,
        path,
        first_date,
        if(first_date is null, null, last_change) as last_date,
        -- Totals are of the day of the last change. For us_policy, it is the last day known.
        coalesce(
            priced_on,
            if(first_date is null, {{ never() }} - 1, greatest(own_last_change, policy_current_to))
        ) as as_of,
        is_one_day,
        policy_current_to,
        coalesce(base_year, year(first_date) - 1) as wanted_year
    from spans
)

-- The latest year that is not after the one wanted; failing that, the earliest.
select
    scenarios.*,
    io_years.level,
    coalesce(
        max(io_years.year) filter (io_years.year <= coalesce(scenarios.wanted_year, 9999)),
        min(io_years.year)
    ) as year,
    coalesce(
        max(trade_years.trade_year)
        filter (trade_years.trade_year <= coalesce(scenarios.wanted_year, 9999)),
        min(trade_years.trade_year)
    ) as trade_year
from scenarios
cross join io_years
cross join trade_years
group by all
