-- One row per period and sample that disclosure control releases, with its size and its controls.
with

counted as (select * from {{ ref('int_labor_samples_counted') }}),

controls as (
    select distinct
        period,
        controls,
        is_joint
    from {{ ref('int_labor_controls_fitted') }}
    where is_baseline and not is_refitted
)

select
    counted.*,
    {% for name in ['obs', 'workers'] %}
        100 * {{ rounded('n_' ~ name) }}
        / max({{ rounded('n_' ~ name) }}) over (partition by counted.period) as {{ name }}_pct,
    {% endfor %}
    controls.controls,
    if(controls.is_joint, 'joint', 'before') as control_fit
from counted
inner join controls using (period)
where {{ is_released('est_labor_disclosure', 'samples', ['period', 'sample']) }}
order by counted.period asc, n_obs desc, sample asc
