-- One row per row of imports, with the reason for setting it aside, if there is one.
with

named as (select * from {{ ref('int_trade_countries_coded') }}),

imports as (
    select
        given.* replace (coalesce(named.country_code, given.country_code) as country_code),
        named.country is not null as is_named
    from {{ ref('stg_census__imports') }} as given
    left join named on given.country_code = named.country
),

members as (select * from {{ ref('eu_members') }}),

member_imports as (
    select
        imports.trade_year,
        imports.hts,
        sum(imports.value_usd) as members_usd
    from imports
    inner join members using (country_code)
    where {{ is_in_eu('members', 'imports.trade_year', prefix='') }}
    group by all
),

-- The EU total (0003) is kept. If the data also list some of its members, their imports are
-- subtracted from it.
net_of_members as (
    select
        imports.* exclude (value_usd),
        imports.value_usd as reported_usd,
        imports.value_usd * if(
            imports.country_code = '0003' and member_imports.members_usd > 0,
            greatest(
                1 - member_imports.members_usd / sum(imports.value_usd) over (
                    partition by imports.trade_year, imports.country_code, imports.hts
                ),
                0
            ),
            1
        ) as value_usd
    from imports
    left join member_imports using (trade_year, hts)
)

-- A malformed code fails assert_import_codes_can_be_read, so its row is never left out unseen.
select
    trade_year,
    country_code,
    hts,
    naics,
    value_usd,
    100 * duty_usd / nullif(reported_usd, 0) as base_rate_pct,
    path,
    source_row,
    case
        when
            regexp_full_match(
                country_code, '[-*]|00\d\d|\dXXX|(total|world).*|all( countries)?', 'i'
            )
            and country_code != '0003'
            then 'country_group'
        when not (is_named or regexp_full_match(country_code, '[1-9]\d{3}|0003'))
            then 'malformed_country'
        when regexp_full_match(hts, '[-*]|(total|all).*', 'i') then 'product_total'
        when not regexp_full_match(hts, '\d{2,10}') then 'malformed_hts'
        when reported_usd = 0 then 'no_value'
        when value_usd = 0 then 'counted_in_members'
    end as set_aside_as
from net_of_members
