-- One row per markup, country and HTS code, with the effect of one point of tariff.
with

trade_years as (
    select * from {{ ref('trade_years') }}
    {{ latest_trade_year() }}
),

shares as (
    select * from {{ ref('trade_shares') }}
    semi join trade_years using (trade_year)
),

sensitivity as (
    select * from {{ ref('commodity_sensitivity') }}
    semi join trade_years using (level)
    qualify year = max(year) over ()
),

countries as (select * from {{ ref('countries') }})

select
    sensitivity.markup,
    shares.country_code,
    shares.hts,
    countries.country,
    sensitivity.year,
    shares.trade_year,
    sum(shares.value_usd) as value_usd,
    shares.exempt_share,
    sum(shares.import_share * sensitivity.direct) as direct_pp,
    sum(shares.import_share * sensitivity.indirect) as indirect_pp,
    direct_pp + indirect_pp as total_pp
from shares
inner join sensitivity using (commodity_code)
inner join countries using (country_code)
group by
    sensitivity.markup, shares.country_code, shares.hts, countries.country, sensitivity.year,
    shares.trade_year, shares.exempt_share
order by sensitivity.markup, shares.country_code, shares.hts
