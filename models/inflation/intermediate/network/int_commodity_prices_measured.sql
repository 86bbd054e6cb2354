-- One row per commodity and year, with the growth of its domestic and import prices. An import
-- price is the narrowest end-use series that has the year, from BLS if possible and else from the
-- national accounts. Without a series, as for services, it moves with the domestic price. Without
-- that either, it is constant.
with

growth as (select * from {{ ref('int_industry_growth_measured') }}),

makers as (select * from {{ ref('int_commodity_makers_listed') }}),

end_uses as (select * from {{ ref('end_use_series') }}),

substitutes as (select * from {{ ref('import_price_substitutes') }}),

series as (
    select * replace (regexp_replace(series_id, '^EIU', '') as series_id)
    from {{ ref('int_series_years_averaged') }}
    where log_change is not null
),

commodities as (
    select commodity_code from {{ ref('int_industry_purchases_shared') }}
    union distinct
    select commodity_code from makers
),

years as (select distinct year from growth),

domestic as (
    select
        commodity_code,
        year,
        sum(market_share * price_growth) as domestic_growth
    from makers
    inner join growth using (industry_code)
    group by all
),

imported as (
    select
        commodities.commodity_code,
        series.year,
        series.series_id,
        series.log_change
    from commodities
    inner join end_uses on starts_with(commodities.commodity_code, end_uses.code_prefix)
    left join substitutes on end_uses.series_id = substitutes.series_id
    inner join series on series.series_id in (end_uses.series_id, substitutes.substitute_id)
    qualify row_number() over (
        partition by commodities.commodity_code, series.year
        order by
            len(end_uses.code_prefix) desc, len(end_uses.series_id) desc,
            series.series_id = end_uses.series_id desc, series.log_change asc
    ) = 1
)

select
    commodity_code,
    year,
    imported.series_id,
    domestic.domestic_growth,
    coalesce(imported.log_change, domestic.domestic_growth, 0) as import_growth
from commodities
cross join years
left join domestic using (commodity_code, year)
left join imported using (commodity_code, year)
