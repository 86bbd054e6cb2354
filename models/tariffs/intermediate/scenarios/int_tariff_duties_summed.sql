-- One row per scenario, run of days and program, with a year's duties. With value V, base rate b,
-- added rate t and elasticity e, imports fall to V ((1 + b + t) / (1 + b)) ^ -e. Each program
-- collects its rate on the imports that remain, and the base duty is lost on the rest.
{{ config(meta={'cached_per': 'scenario'}) }}

with

{% set cell = 'scenario, bloc, basket' %}

cells as (
    {{ combination_cells() }}
),

cell_rates as (
    select * from {{ ref('int_tariff_programs_stacked') }}
    inner join cells using (scenario, combination)
),

-- The runs of days on which no program changes for a bloc's basket.
runs as (
    {{ spells_between('cell_rates', cell) }}
),

spells as (
    select
        runs.*,
        cell_rates.program,
        cell_rates.terms,
        cell_rates.coverage,
        cell_rates.floor_pct,
        cell_rates.scale
    from runs
    inner join cell_rates using ({{ cell }})
    where cell_rates.is_priced and {{ in_force('cell_rates', 'runs.first_day') }}
),

-- The fall in imports is not linear, so it is worked out line by line, but only once for each mix
-- of rates, on however many days that is in force.
scales as (
    select
        {{ cell }},
        first_day,
        terms,
        coverage,
        floor_pct,
        sum(scale) as scale
    from spells
    group by all
),

spell_mixes as (
    select
        {{ cell }},
        first_day,
        list_sort(list({
            'terms': terms, 'coverage': coverage, 'floor_pct': floor_pct, 'scale': scale
        })) as parts,
        dense_rank() over (order by {{ cell }}, parts) as mix
    from scales
    group by {{ cell }}, first_day
),

mixes as (
    select distinct
        {{ cell }},
        mix,
        parts,
        [part.terms for part in parts] as mix_terms,
        [part.scale for part in parts] as mix_scales
    from spell_mixes
),

lines as (
    select
        {{ cell }},
        country_code,
        hts,
        commodity_code,
        value_usd,
        base_rate_pct,
        list(coverage) as coverages,
        list(covered_share) as covered_shares
    from ({{ covered_lines() }})
    group by all
),

responses as (
    select
        mixes.mix,
        mixes.mix_terms,
        lines.value_usd,
        lines.base_rate_pct,
        [
            {{ rate_factor(
                'covered_shares[list_position(coverages, part.coverage)]', 'part.floor_pct'
            ) }}
            for part in mixes.parts
        ] as mix_factors,
        list_inner_product(mix_factors, mixes.mix_scales) as all_programs_pct,
        lines.value_usd * greatest(1 + all_programs_pct / (100 + lines.base_rate_pct), 1e-9)
        ^ (-{{ var('tariff_import_elasticity') }}) as remaining_usd
    from lines
    inner join mixes using ({{ cell }})
),

charges as (
    select
        mix,
        value_usd,
        remaining_usd,
        (value_usd - remaining_usd) * base_rate_pct / nullif(all_programs_pct, 0) as lost_usd,
        unnest(mix_terms) as terms,
        unnest(mix_factors) as factor
    from responses
),

bases as (
    select
        mix,
        terms,
        sum(value_usd * factor) as value_usd,
        sum(remaining_usd * factor) as remaining_usd,
        coalesce(sum(lost_usd * factor), 0) as lost_usd
    from charges
    group by mix, terms
)

select
    scenario,
    first_day,
    spells.next_day,
    spells.program,
    sum(spells.scale * bases.value_usd) / 1e8 as static_musd,
    sum(spells.scale * bases.remaining_usd) / 1e8 as with_response_musd,
    sum(spells.scale * bases.lost_usd) / 1e8 as lost_base_musd
from spells
inner join spell_mixes using ({{ cell }}, first_day)
inner join bases using (mix, terms)
group by all
