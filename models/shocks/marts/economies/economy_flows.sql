-- One row per table, commodity and industry that buys or makes it.
with

tables as (select * from {{ ref('int_bea_tables_chosen') }}),

bought as (
    select * from {{ ref('int_io_inputs_normalized') }}
    semi join tables using (level, year)
),

made as (
    select * from {{ ref('int_io_make_normalized') }}
    semi join tables using (level, year)
)

select
    tables.economy,
    tables.source,
    year,
    commodity_code,
    industry_code,
    coalesce(bought.domestic, 0) as domestic,
    coalesce(bought.imported, 0) as imported,
    coalesce(made.market_share, 0) as market_share
from bought
full join made using (level, year, commodity_code, industry_code)
inner join tables using (level, year)
order by all
