-- One row per scenario, bloc, basket, program and run of days on which no program changes for them.
{{ config(meta={'cached_per': 'scenario'}) }}

with

cells as ({{ combination_cells() }}),

rates as (
    select
        stacked.*,
        cells.bloc,
        cells.basket
    from {{ ref('int_tariff_programs_stacked') }} as stacked
    inner join cells using (scenario, combination)
),

spells as ({{ spells_between('rates', 'scenario, bloc, basket') }})

select
    spells.*,
    rates.program,
    rates.terms,
    rates.scale
from spells
inner join rates using (scenario, bloc, basket)
where rates.is_priced and {{ in_force('rates', 'spells.first_day') }}
