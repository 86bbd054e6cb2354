-- One row per scenario and country that it reaches, with the country's bloc: the countries that the
-- same rows reach in the same way. A bloc is named by its first code.
with

named as (
    select distinct
        scenario,
        trade_year,
        country_code
    from {{ ref('int_tariff_rules_parsed') }}
),

-- A country is reached by its own name, by the EU's while it is a member, and by *.
reached as (
    select
        named.scenario,
        countries.country_code,
        list_sort(list({
            'named': named.country_code,
            'reached_as': case named.country_code
                when countries.country_code then 'name'
                when '0003' then 'eu'
                else 'all'
            end
        })) as reached_by
    from named
    cross join {{ ref('countries') }} as countries
    where
        named.country_code in (countries.country_code, '*')
        or (named.country_code = '0003' and {{ is_in_eu('countries', 'named.trade_year') }})
    group by all
)

select
    *,
    min(country_code) over (partition by scenario, reached_by) as bloc
from reached
