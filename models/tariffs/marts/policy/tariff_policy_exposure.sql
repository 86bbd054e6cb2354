-- One row per markup, country and HTS section, with its exposure in us_policy's base year.

-- It differs from tariff_exposure_by_section once a later year of trade is at hand.
with

policy as (select * from {{ ref('int_policy_dated') }}),

shares as (
    select
        policy.level,
        policy.year,
        shares.country_code,
        shares.commodity_code,
        sections.section::integer as section,
        sum(shares.import_share) as import_share,
        sum(shares.import_share * shares.exempt_share) as exempt_share
    from {{ ref('trade_shares') }} as shares
    inner join policy using (trade_year)
    inner join {{ ref('hts_sections') }} as sections on {{ in_section('shares.hts', 'sections') }}
    group by all
),

priced as (
    {{ price_imports(
        'shares', ['country_code', 'section'], 'import_share', exempt='exempt_share'
    ) }}
)

select
    priced.markup,
    country_code,
    countries.country,
    priced.* exclude (markup, country_code)
from priced
inner join {{ ref('countries') }} as countries using (country_code)
order by all
