-- One row per row of a scenario, the user's or built in. `passthrough tariff` puts its own rows in
-- place of this model and runs the rest of this folder again, so those models may read only each
-- other and marts.
with

users_rules as (select * from {{ ref('stg_tariffs__rules') }}),

trade_years as (
    select * from {{ ref('trade_years') }}
    {{ latest_trade_year() }}
),

-- A built-in scenario taxes all goods, so it needs all of its partner's.
partial_partners as (
    select * from {{ ref('int_tariff_partners_listed') }}
    where not has_all_goods
),

shares as (
    select * from {{ ref('trade_shares') }}
    semi join trade_years using (trade_year)
    anti join partial_partners using (trade_year, country_code)
),

countries as (select * from {{ ref('countries') }}),

large_partners as (
    select
        countries.country_code,
        countries.country
    from shares
    inner join countries using (country_code)
    group by all
    order by sum(shares.value_usd) desc, countries.country_code asc
    limit {{ var('large_partners') }}
),

built_in as (
    select
        unnest(['all_goods_10', 'all_goods_10_exempt_content']) as scenario,
        '*' as country,
        unnest([false, true]) as exempt_content
    from trade_years
    where denominator = 'trade'
    union all
    select
        'partner_10_' || {{ country_key('country') }} as scenario,
        country_code as country,
        false as exempt_content
    from large_partners
),

china_in_2017 as (
    select distinct trade_year from {{ ref('trade_shares') }}
    anti join partial_partners using (trade_year, country_code)
    where trade_year = 2017 and country_code = '5700'
),

-- Lists 1 to 3 of Section 301, at their first rates. A user's file of this name takes their place.
china_2018 as (
    select
        'china_301_2018' as scenario,
        '5700' as country,
        2017 as base_year,
        unnest([1, 2, 3]) as source_row,
        'china_2018_list_' || unnest([1, 2, 3]) as list,
        unnest([25, 25, 10]) as rate_pct,
        unnest(['2018-07-06', '2018-08-23', '2018-09-24'])::date as effective_date
    from china_in_2017
),

stacked as (
    select * from users_rules
    union all by name
    select
        *,
        'built in' as path
    from china_2018
    anti join users_rules using (scenario)
    semi join {{ ref('product_lists') }} using (list)
    qualify count(*) over () = 3
    union all by name
    select
        *,
        'built in' as path,
        1 as source_row,
        '*' as hts,
        10 as rate_pct
    from built_in
    union all by name
    select distinct
        'us_policy' as scenario,
        'us_policy' as path,
        1 as source_row,
        'us_policy' as based_on
    from {{ ref('tariff_policy') }}
    where updates_path is null
)

-- Only `passthrough tariff` asks for one day, or for a projection.
select
    *,
    false as is_day_asked,
    false as is_one_day,
    false as asks_to_project
from stacked
