-- One row per scenario, side, markup and part, with its effect on the price of all PCE on the day
-- of the totals. The parts are of three splits: by winning `row`, `country` and `commodity`.
-- `is_final` marks the scenario's own side. Its base counts only in change_pp, and against it, so
-- any split can add up every column.
{{ config(meta={'cached_per': {'key': 'scenario', 'also': 'priced_scenario'}}) }}

{% set side = ['scenario', 'is_base', 'has_base'] %}
{% set parts = ['source_row', 'program', 'country_code'] %}
{% set amounts = ['value_usd', 'price_rise_pct', 'static_musd'] %}

with

sides as (select * from {{ ref('int_tariff_sides_listed') }}),

shocks as (
    {{ rises_on('sides', side + ['level', 'year'] + parts, 'priced_scenario', 'as_of') }}
),

priced as (
    {{ price_imports('shocks', ['shocks.*']) }}
)

select
    scenario,
    markup,
    not is_base as is_final,
    case
        when grouping(source_row) = 0 then 'row'
        when grouping(country_code) = 0 then 'country'
        else 'commodity'
    end as split,
    source_row,
    program,
    country_code,
    commodity_code,
    {% for name in amounts + ['direct_pp', 'indirect_pp'] %}
        sum(if(is_base, 0, priced.{{ name }})) as {{ name }},
    {% endfor %}
    sum({{ towards_change('priced', 'priced.direct_pp + priced.indirect_pp') }}) as change_pp
from priced
group by
    scenario, markup, is_base,
    grouping sets ((source_row, program), (country_code), (commodity_code))
