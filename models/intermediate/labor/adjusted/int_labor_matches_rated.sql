-- Each worker's quality: the least-squares x in pay = psi + theta x, over the worker's matches. If
-- the interactions are not identified, theta is one and psi is the class's additive effect.
{{ config(materialized='plain_view') }}

with

matches as (select * from {{ ref('int_labor_matches_adjusted') }}),

pools as (
    select * rename (worker_number as pool_number) from {{ ref('int_labor_adjustments_pooled') }}
    where sample = 'connected'
),

interactions as (select * from {{ ref('est_adjusted_interactions') }}),

additive as (
    select * from {{ ref('est_adjusted_effects') }}
    where sample = 'connected' and estimator = 'blm'
),

priced as (
    select
        matches.*,
        pools.sample,
        pools.firm_class,
        interactions.theta is not null as has_interactions,
        coalesce(interactions.psi, additive.effect) as psi,
        coalesce(interactions.theta, 1) as theta
    from matches
    inner join pools using (period, pool_number, firm_number)
    inner join additive using (period, firm_number)
    left join interactions using (period, firm_class)
)

select
    *,
    sum(n_years * theta * (mean_pay - psi)) over career
    / sum(n_years * theta * theta) over career as quality
from priced
window career as (partition by period, worker_key)
