-- One row per commodity and NAICS code in it.
with

concordance as (select * from {{ ref('stg_bea__concordance') }}),

special as (select * from {{ ref('special_trade_codes') }}),

commodities as (
    select * from {{ ref('int_io_codes_named') }}
    where kind = 'commodity'
),

years as (select * from {{ ref('int_tariff_years_listed') }}),

links as (
    select
        detail_code,
        summary_code,
        unnest(naics_codes) as naics,
        false as is_special
    from concordance
    union all
    select
        detail_code,
        summary_code,
        naics,
        true as is_special
    from special
)

select distinct
    commodities.code as commodity_code,
    links.naics,
    links.is_special
from commodities
semi join years using (level)
inner join links
    on commodities.code = if(commodities.level = 'detail', links.detail_code, links.summary_code)
