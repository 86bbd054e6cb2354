-- One row per row of int_tariff_shocks_summed and markup, with its effect on the price of all PCE.
-- `is_final` marks the scenario's own rows. A row of its base counts only in change_pp, and against
-- it, so any split can add up every column.
{{ config(meta={'cached_per': 'scenario'}) }}

with

shocks as (select * from {{ ref('int_tariff_shocks_summed') }}),

priced as (
    {{ price_imports('shocks', ['shocks.*']) }}
)

select
    scenario,
    markup,
    not is_base as is_final,
    source_row,
    country_code,
    commodity_code,
    program,
    {% for name in ['value_usd', 'price_rise_pct', 'static_musd', 'direct_pp', 'indirect_pp'] %}
        if(is_base, 0, priced.{{ name }}) as {{ name }},
    {% endfor %}
    {{ towards_change('priced', 'priced.direct_pp + priced.indirect_pp') }} as change_pp
from priced
