-- One row per markup, country and HTS section, with its exposure in us_policy's base year.

-- It differs from tariff_exposure_by_section once a later year of trade is at hand.
with

policy as (
    select * from {{ ref('int_tariff_scenarios_dated') }}
    where scenario = 'us_policy'
),

shares as (
    select
        shares.country_code,
        shares.commodity_code,
        shares.hts[:2] as chapter,
        sum(shares.import_share) as import_share,
        sum(shares.import_share * shares.exempt_share) as exempt_share
    from {{ ref('trade_shares') }} as shares
    semi join policy using (trade_year)
    group by all
)

select
    sensitivity.markup,
    shares.country_code,
    countries.country,
    sections.section::integer as section,
    sum(shares.import_share * sensitivity.direct) as direct_pp,
    sum(shares.import_share * sensitivity.indirect) as indirect_pp,
    sum(shares.exempt_share * sensitivity.direct) as exempt_direct_pp,
    sum(shares.exempt_share * sensitivity.indirect) as exempt_indirect_pp
from {{ ref('commodity_sensitivity') }} as sensitivity
semi join policy using (level, year)
inner join shares using (commodity_code)
inner join {{ ref('countries') }} as countries using (country_code)
inner join {{ ref('hts_sections') }} as sections on {{ in_section('shares.chapter', 'sections') }}
group by all
order by all
