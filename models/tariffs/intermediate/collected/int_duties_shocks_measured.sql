-- The change in each commodity's collected rate since the base year. A commodity with no imports in
-- the month, or none in the base year, has no change.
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
)

select
    months.month,
    commodity_code,
    months.rate_pct - base.rate_pct as price_rise_pct
from rates as months
inner join rates as base using (digits, commodity_code)
where base.is_base and not months.is_base and months.rate_pct - base.rate_pct is not null
