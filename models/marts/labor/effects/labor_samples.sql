with

pooled as (select * from {{ ref('int_labor_matches_pooled') }}),

controls as (
    select distinct
        period,
        controls,
        is_joint
    from {{ ref('int_labor_controls_fitted') }}
    where floor_usd < 0
),

matches as (
    select
        *,
        unnest(if(has_enough_movers, ['full', 'enough_movers'], ['full'])) as sample
    from pooled
    union all by name
    select * from {{ ref('int_labor_pools_sampled') }}
),

firms as (
    select
        period,
        sample,
        count(distinct firm_number) as n_firms
    from matches
    group by all
),

workers as (
    select
        period,
        sample,
        sum(n_years) as n_years,
        max(n_workers) as n,
        count(*) > 1 as is_mover
    from matches
    group by period, sample, worker_number
),

counted as (
    select
        period,
        sample,
        sum(n_years)::bigint as n_obs,
        sum(n)::bigint as n_workers,
        n_firms,
        count(*) filter (is_mover) as n_movers
    from workers
    inner join firms using (period, sample)
    group by all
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
