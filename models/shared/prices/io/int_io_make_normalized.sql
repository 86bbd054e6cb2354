-- One row per level, year, commodity and industry that makes it, with its market share (D).
with

flows as (select * from {{ ref('int_io_flows_combined') }}),

commodities as (select * from {{ ref('int_io_commodities_totaled') }}),

make as (
    select
        level,
        year,
        row_code as industry_code,
        column_code as commodity_code,
        value_musd
    from flows
    where flow = 'make'
)

select
    make.level,
    make.year,
    make.industry_code,
    make.commodity_code,
    make.value_musd / commodities.output_musd as market_share
from make
inner join commodities using (level, year, commodity_code)
where commodities.output_musd != 0
