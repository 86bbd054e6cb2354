-- One row per year of trade, country, HTS code and commodity: a cell of the matrix F.
with

lines as (select * from {{ ref('int_trade_lines_mapped') }}),

denominators as (select * from {{ ref('int_trade_denominators_chosen') }}),

-- The latest set of exempt shares is the one with no end.
exemptions as (
    select * from {{ ref('int_trade_exemptions_dated') }}
    where last_day is null
)

select
    lines.trade_year,
    lines.country_code,
    lines.hts,
    lines.commodity_code,
    sum(lines.value_usd order by lines.value_usd) as value_usd,
    sum(lines.value_usd / denominators.denominator_usd order by lines.value_usd) as import_share,
    coalesce(exemptions.exempt_share, 0) as exempt_share,
    denominators.denominator,
    denominators.is_capped,
    sum(lines.base_rate_pct * lines.value_usd order by lines.value_usd)
    / sum(lines.value_usd order by lines.value_usd) as base_rate_pct
from lines
inner join denominators using (trade_year, commodity_code)
left join exemptions using (country_code, hts)
group by all
order by all
