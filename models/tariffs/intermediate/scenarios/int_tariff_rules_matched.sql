-- One row per scenario row, country, basket and listed code through which the row reaches that
-- basket, with the days on which it does. The dependency below makes the build wait for the test
-- that no row is in error.
-- depends_on: {{ ref('int_tariff_rules_checked') }}
with

rules as (select * from {{ ref('int_tariff_rules_parsed') }}),

baskets as (
    select
        scenario,
        basket,
    {% for name in ['goods', 'digits', 'first_day', 'next_day'] %}
        struct_extract(unnest(reached_by), '{{ name }}') as {{ name }}{{ ',' if not loop.last }}
    {% endfor %}
    from {{ ref('int_tariff_products_grouped') }}
),

cells as (
    select distinct
        scenario,
        basket,
        country_code
    from {{ ref('int_tariff_lines_grouped') }}
),

countries as (select * from {{ ref('countries') }}),

-- A country is reached by its own name, by the EU's while it is a member, and by *.
reach as (
    select
        rules.*,
        countries.country_code as reached_country,
        'name' as reached_as
    from rules
    inner join countries on rules.country_code = countries.country_code
    union all
    select
        rules.*,
        countries.country_code as reached_country,
        if(rules.country_code = '0003', 'eu', 'all') as reached_as
    from rules
    cross join countries
    where
        rules.country_code = '*'
        or (
            rules.country_code = '0003'
            and {{ is_in_eu('countries', 'rules.trade_year') }}
        )
)

select
    reach.scenario,
    reach.source_row,
    reach.effective_date,
    baskets.digits,
    reach.reached_as,
    cells.country_code,
    baskets.basket,
    greatest(reach.effective_date, baskets.first_day) as first_day,
    least(reach.end_date + 1, baskets.next_day) as next_day
from baskets
inner join cells using (scenario, basket)
inner join reach
    on
        baskets.scenario = reach.scenario
        and baskets.goods = reach.goods
        and cells.country_code = reach.reached_country
