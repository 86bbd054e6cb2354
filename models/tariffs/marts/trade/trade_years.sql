-- One row per year of trade, with how much of it is mapped and whether it covers the nation.
with

lines as (select * from {{ ref('int_trade_lines_mapped') }}),

denominators as (select * from {{ ref('int_trade_denominators_chosen') }}),

years as (select * from {{ ref('int_tariff_years_listed') }}),

gaps as (select * from {{ ref('int_trade_gaps_listed') }}),

mapped as (
    select
        trade_year,
        sum(value_usd order by value_usd) as value_usd,
        sum(if(mapping in ('shorter_hts', 'shorter_naics'), value_usd, 0) order by value_usd)
            as approximate_usd,
        sum(if(commodity_code is null, value_usd, 0) order by value_usd) as unmapped_usd
    from lines
    group by trade_year
),

covered as (
    select
        trade_year,
        max(world_coverage) as world_coverage,
        max(denominator) as denominator,
        count(*) filter (is_capped) as capped_commodities
    from denominators
    group by trade_year
)

select
    mapped.*,
    (select min(years.level) from years) as level,
    covered.* exclude (trade_year),
    gaps.lacks
from mapped
left join covered using (trade_year)
left join gaps using (trade_year)
order by mapped.trade_year
