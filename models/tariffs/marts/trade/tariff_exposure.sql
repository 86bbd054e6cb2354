-- One row per markup, country and HTS code, with the effect of one point of tariff.
with

trade_years as (
    select * from {{ ref('trade_years') }}
    {{ latest_trade_year() }}
),

tables as (
    select
        level,
        max(year) as year
    from {{ ref('commodity_sensitivity') }}
    semi join trade_years using (level)
    group by level
),

shares as (
    select * from {{ ref('trade_shares') }}
    semi join trade_years using (trade_year)
    cross join tables
),

priced as (
    {{ price_imports(
        'shares', ['country_code', 'hts', 'year', 'trade_year', 'exempt_share'], 'import_share',
        sums=['value_usd'],
    ) }}
)

select
    priced.markup,
    country_code,
    priced.hts,
    countries.country,
    priced.year,
    priced.trade_year,
    priced.value_usd,
    priced.exempt_share,
    priced.direct_pp,
    priced.indirect_pp,
    priced.direct_pp + priced.indirect_pp as total_pp
from priced
inner join {{ ref('countries') }} as countries using (country_code)
order by priced.markup, country_code, priced.hts
