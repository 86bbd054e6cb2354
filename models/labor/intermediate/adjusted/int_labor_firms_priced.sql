-- One row per period and firm of the connected set, with what it pays for quality x: psi + theta x.
-- If the interactions are not identified, theta is one and psi is the class's additive effect.
{% set weight = weight_column(
    ref('int_labor_adjusted_sample_pools_selected'), counts_workers=true
) %}

with

firms as (
    select
        period,
        firm_number,
        firm_class,
        sum(n_years)::bigint as n_years,
        {{ sum_weights(weight) }}
        sum(pools.{{ weight or 'n_years' }} * mean_pay)
        / sum(pools.{{ weight or 'n_years' }}) as mean_pay
    from {{ ref('int_labor_adjusted_sample_pools_selected') }} as pools
    where sample = 'connected'
    group by all
),

interactions as (select * from {{ ref('est_adjusted_interactions') }}),

additive as (
    select * from {{ ref('est_adjusted_fits') }}
    where sample = 'connected' and estimator = 'blm'
)

select
    firms.*,
    ids.firm_id,
    interactions.theta is not null as has_interactions,
    coalesce(interactions.psi, additive.effect) as psi,
    coalesce(interactions.theta, 1) as theta
from firms
inner join additive using (period, firm_number)
inner join {{ ref('int_labor_firm_ids_numbered') }} as ids using (firm_number)
left join interactions using (period, firm_class)
