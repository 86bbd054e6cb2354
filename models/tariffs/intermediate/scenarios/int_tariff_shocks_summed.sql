-- One row per scenario, side, program, winning row, country and commodity, with the rise in the
-- commodity's import price (F tau) on the day of the totals.
{{ config(meta={'cached_per': {'key': 'scenario', 'also': 'priced_scenario'}}) }}

with

sides as (
    select
        * exclude (scenario, priced_scenario, as_of),
        scenario as own_scenario,
        priced_scenario as scenario,
        as_of as day
    from {{ ref('int_tariff_sides_listed') }}
),

rises as (
    {{ rises_on('sides', [
        'own_scenario', 'is_base', 'has_base', 'level', 'year',
        'source_row', 'country_code', 'program'
    ]) }}
)

select
    own_scenario as scenario,
    * exclude (own_scenario)
from rises
