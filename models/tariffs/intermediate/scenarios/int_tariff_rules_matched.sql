-- depends_on: {{ ref('int_tariff_rules_checked') }}
-- Match each scenario's rows to trade. The dependency above makes the build wait for the test that
-- no row is in error.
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
        2 as country_rank
    from rules
    inner join countries on rules.country_code = countries.country_code
    union all
    select
        rules.*,
        countries.country_code as reached_country,
        (rules.country_code = '0003')::integer as country_rank
    from rules
    cross join countries
    where
        rules.country_code = '*'
        or (
            rules.country_code = '0003'
            and rules.trade_year
            between countries.eu_first_year and coalesce(countries.eu_last_year, 9999)
        )
)

select
    reach.scenario,
    reach.source_row,
    reach.effective_date,
    baskets.digits * 3 + reach.country_rank as specificity,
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
