-- One row per period, sample (full, enough_movers, connected or leave_out) and firm in it, with its
-- worker-years.
{% set weight = weight_column(ref('int_labor_pools_summed')) %}

with offered as (
    select
        period,
        firm_number,
        unnest(if(has_enough_movers, ['full', 'enough_movers'], ['full'])) as sample,
        {{ sum_weights(weight) }}
        sum(n_years)::bigint as n_obs
    from {{ ref('int_labor_pools_summed') }}
    group by period, firm_number, has_enough_movers
)

select * from offered
union all by name
select
    period,
    sample,
    firm_number,
    {{ sum_weights(weight) }}
    sum(n_years)::bigint as n_obs,
    -- A mover has at least two firms, so this is at least the number of effects.
    1 + sum(n_workers / if({{ is_movers_pool() }}, 2, 1)) as n_effects
from {{ ref('int_labor_sample_pools_selected') }}
group by all
