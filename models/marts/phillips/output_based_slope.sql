-- The slope in output: the slope in cost times the elasticity of cost to output. The errors of the
-- two estimates are taken as independent.
with

elasticity as (
    select * from {{ ref('est_cost_elasticity') }}
    where
        failure is null and {{ has_enough_firms('n_firms') }}
        and {{ is_released('est_phillips_disclosure', 'demand') }}
),

slope as (
    select * from {{ ref('pricing_equations') }}
    where specification = 'baseline' and sector = 'all' and parameter = 'nkpc_slope'
),

estimates as (
    select * exclude (failure, ci_low, ci_high) from elasticity
    union all
    select
        elasticity.* exclude (failure, ci_low, ci_high) replace (
            'nkpc_slope' as parameter,
            elasticity.estimate * slope.estimate as estimate,
            sqrt(
                (elasticity.estimate * slope.std_error) ^ 2
                + (slope.estimate * elasticity.std_error) ^ 2
            ) as std_error
        )
    from elasticity
    cross join slope
),

critical as (select (ci_high - ci_low) / nullif(2 * std_error, 0) as t_value from elasticity)

select
    parameter,
    estimate,
    std_error,
    estimate - t_value * std_error as ci_low,
    estimate + t_value * std_error as ci_high,
    first_stage_f,
    n_obs,
    n_firms
from estimates
cross join critical
order by parameter
