-- One row per level, year, commodity and industry that buys it, with the dollars bought for a
-- dollar of output: the direct requirements B and B*. An industry with no output has no rows.
with

flows as (select * from {{ ref('int_io_flows_combined') }}),

industries as (select * from {{ ref('int_io_industries_totaled') }}),

purchases as (
    select
        level,
        year,
        row_code as commodity_code,
        column_code as industry_code,
        sum(if(flow = 'domestic_use', value_musd, 0)) as domestic_musd,
        sum(if(flow = 'imported_use', value_musd, 0)) as imported_musd
    from flows
    where row_kind = 'commodity' and column_kind = 'industry'
    group by all
)

select
    purchases.level,
    purchases.year,
    purchases.commodity_code,
    purchases.industry_code,
    purchases.domestic_musd / industries.output_musd as domestic,
    purchases.imported_musd / industries.output_musd as imported
from purchases
inner join industries using (level, year, industry_code)
where industries.output_musd != 0
