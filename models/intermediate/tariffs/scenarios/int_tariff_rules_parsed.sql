with

rules as (
    select * from {{ ref('int_tariff_rules_inherited') }}
    where sets_rate
),

scenarios as (select * from {{ ref('int_tariff_scenarios_dated') }}),

countries as (select * from {{ ref('countries') }}),

names as (
    select
        country_code,
        unnest(string_split(names, '; ')) as name
    from countries
),

-- A name that two countries share finds neither.
lookup as (
    select
        {{ country_key('name') }} as name_key,
        min(country_code) as country_code
    from names
    group by all
    having count(distinct country_code) = 1
),

-- A row that ends a program does so for all countries and goods, unless it names some.
filled as (
    select
        * replace (
            coalesce(country, if(mode = 'end', '*', null)) as country,
            coalesce(hts, if(mode = 'end' and list is null, '*', null)) as hts,
            if(mode = 'end', coalesce(rate_pct, 0), rate_pct) as rate_pct
        )
    from rules
),

keyed as (
    select
        *,
        case
            when regexp_full_match(country, '\d{1,3}') then lpad(country, 4, '0')
            else {{ country_key('country') }}
        end as name_key,
        -- A heading has four digits, so 402.10 has lost its zero. Undotted, 402 is a prefix.
        regexp_replace(regexp_replace(hts, '^(\d{3}\.)', '0\1'), '[. ]|\*$', '', 'g') as prefix
    from filled
)

select
    keyed.scenario,
    keyed.path,
    keyed.source_row,
    keyed.country,
    keyed.hts,
    scenarios.trade_year,
    if(keyed.country = '*', '*', lookup.country_code) as country_code,
    if(keyed.list is not null and keyed.prefix = '', null, keyed.prefix) as prefix,
    keyed.rate_pct,
    coalesce(keyed.effective_date, scenarios.first_date) as effective_date,
    keyed.exempt_relief > 0 as exempt_content,
    keyed.exempt_relief,
    keyed.end_date,
    keyed.program,
    coalesce(
        arg_min(keyed.authority, (not keyed.is_own, keyed.authority))
            over (partition by keyed.scenario, keyed.program),
        keyed.program
    ) as authority,
    keyed.list,
    coalesce('list ' || keyed.list, keyed.prefix) as goods,
    keyed.mode,
    keyed.content,
    keyed.is_own
from keyed
inner join scenarios using (scenario)
left join lookup using (name_key)
