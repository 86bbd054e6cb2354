-- One row per month, markup and PCE line, with the effect of the duties collected.
with

duties as (select * from {{ ref('int_duties_summed') }}),

allocations as (select * from {{ ref('int_duties_naics_allocated') }}),

rates as (
    select
        duties.is_base,
        duties.month,
        duties.digits,
        allocations.commodity_code,
        100 * sum(allocations.weight * duties.duty_usd)
        / nullif(sum(allocations.weight * duties.value_usd), 0) as rate_pct
    from duties
    inner join allocations using (naics)
    group by all
),

-- The change in each commodity's collected rate since the base year. A commodity with no imports in
-- the month, or none in the base year, has no change.
shocks as (
    select
        months.month,
        commodity_code,
        months.rate_pct - base.rate_pct as price_rise_pct
    from rates as months
    inner join rates as base using (digits, commodity_code)
    where base.is_base and not months.is_base and months.rate_pct - base.rate_pct is not null
),

-- The latest input-output tables up to the base year, or else the earliest.
tables as (
    select
        level,
        year
    from {{ ref('int_tariff_years_listed') }}
    order by year > {{ var('tariff_base_year') }}, abs(year - {{ var('tariff_base_year') }})
    limit 1
),

content as (
    select * from {{ ref('import_content') }}
    semi join tables using (level, year)
),

months as (select distinct month from shocks),

price_rises as (
    {{ price_imports('shocks cross join tables', ['month', 'pce_line']) }}
)

select
    month,
    markup,
    pce_line,
    content.level,
    content.pce_category,
    content.pce_weight,
    coalesce(price_rises.direct_pct + price_rises.indirect_pct, 0) as price_pct,
    content.pce_weight * price_pct as total_pp
from months
cross join content
left join price_rises using (month, markup, pce_line)
order by month, markup, pce_line
