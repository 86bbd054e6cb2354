-- One row per scenario, target, bloc, basket and listed code through which the target reaches that
-- bloc's imports of that basket, with the days on which the code is listed. A target is the country
-- and goods that some rows name. The dependency below makes the build wait for the test that no row
-- is in error.
-- depends_on: {{ ref('int_tariff_rules_checked') }}
{{ config(meta={'cached_per': 'scenario'}) }}

with

targets as (
    select distinct
        scenario,
        country_code,
        goods
    from {{ ref('int_tariff_rules_parsed') }}
),

blocs as (
    select distinct
        scenario,
        bloc,
        struct_extract(unnest(reached_by), 'named') as country_code,
        struct_extract(unnest(reached_by), 'reached_as') as reached_as
    from {{ ref('int_tariff_countries_grouped') }}
),

baskets as (
    select
        scenario,
        basket,
    {% for name in ['goods', 'digits', 'first_day', 'next_day'] %}
        struct_extract(unnest(reached_by), '{{ name }}') as {{ name }}{{ ',' if not loop.last }}
    {% endfor %}
    from {{ ref('int_tariff_products_grouped') }}
),

lines as (
    {{ scenario_lines(ref('trade_shares')) }}
)

select
    targets.*,
    blocs.bloc,
    baskets.basket,
    blocs.reached_as,
    baskets.digits,
    baskets.first_day,
    baskets.next_day
from targets
inner join blocs using (scenario, country_code)
inner join baskets using (scenario, goods)
semi join lines using (scenario, bloc, basket)
