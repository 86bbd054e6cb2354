-- One row per released sector and form, with its mean elasticities and returns to scale.
with

fits as (
    select distinct
        sector,
        form,
        first_stage_squares,
        starts_at_optimum
    from {{ ref('est_production_functions') }}
    where {{ is_released('est_phillips_disclosure', 'production', ['sector']) }}
),

checks as (
    select
        unnest(list_distinct(['all', sector])) as sector,
        form,
        first_stage_squares,
        starts_at_optimum
    from fits
),

summed as (
    select
        sector,
        form,
        sum(first_stage_squares) as first_stage_squares,
        min(starts_at_optimum) as starts_at_optimum
    from checks
    group by all
)

select
    sector,
    form,
    {% for name in ['labor', 'materials', 'capital'] %}
        max(estimate) filter (parameter = '{{ name }}_elasticity') as {{ name }}_elasticity,
    {% endfor %}
    summed.first_stage_squares,
    summed.starts_at_optimum,
    max(n_obs) as n_obs,
    max(n_firms) as n_firms,
    max(estimate) filter (parameter = 'short_run_returns') as short_run_returns,
    max(estimate) filter (parameter = 'long_run_returns') as long_run_returns,
    doubt,
    is_comparison,
    sector_name
from {{ ref('production_elasticities') }}
left join summed using (sector, form)
group by all
order by sector, form
