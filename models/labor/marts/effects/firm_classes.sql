-- One row per period and class of the connected set that disclosure control releases, with its mean
-- pay and what it pays for quality.
{% set weight = weight_column(ref('int_labor_pools_classed')) or 'n_years' %}

with

matches as (
    select * from {{ ref('int_labor_pools_classed') }}
    where sample = 'connected' and n_classes = {{ var('labor_classes') }}
),

interactions as (select * from {{ ref('est_class_interactions') }}),

classes as (
    select
        period,
        firm_class,
        count(distinct firm_number) as n_firms,
        sum(n_years)::bigint as n_obs,
        sum({{ weight }} * mean_pay) / sum({{ weight }}) as mean_pay
    from matches
    group by all
)

select
    classes.*,
    interactions.psi,
    interactions.theta,
    interactions.theta_std_error
from classes
left join interactions using (period, firm_class)
where {{ is_released('est_labor_disclosure', 'classes', ['period', 'firm_class']) }}
order by classes.period, classes.firm_class
