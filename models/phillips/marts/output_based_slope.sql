-- One row per parameter: the elasticity of cost to output, and the slope in output.

-- The slope in output is the slope in cost times that elasticity. The errors of the two estimates
-- are taken as independent. If either has weak instruments, the interval spans every product of
-- their own intervals.
with

elasticity as (
    select * exclude (failure) from {{ ref('est_cost_elasticity') }}
    where
        failure is null and {{ has_enough_firms('n_firms') }}
        and {{ is_released('est_phillips_disclosure', 'demand') }}
),

slope as (
    select * from {{ ref('pricing_equations') }}
    where specification = 'baseline' and sector = 'all' and parameter = 'nkpc_slope'
),

products as (
    select
        elasticity.first_stage_f,
        elasticity.n_obs,
        elasticity.n_firms,
        elasticity.is_weak or slope.is_weak as is_weak,
        elasticity.estimate * slope.estimate as estimate,
        sqrt(
            (elasticity.estimate * slope.std_error) ^ 2
            + (slope.estimate * elasticity.std_error) ^ 2
        ) as std_error,
        (elasticity.ci_high - elasticity.ci_low) / nullif(2 * elasticity.std_error, 0) as t_value,
        -- Zero times an infinite bound is zero.
        list_transform([
            elasticity.ci_low * slope.ci_low, elasticity.ci_low * slope.ci_high,
            elasticity.ci_high * slope.ci_low, elasticity.ci_high * slope.ci_high
        ], lambda corner: if(isnan(corner), 0, corner)) as corners
    from elasticity
    cross join slope
),

estimates as (
    select * from elasticity
    union all by name
    select
        * exclude (t_value, corners),
        'nkpc_slope' as parameter,
        if(is_weak, list_min(corners), estimate - t_value * std_error) as ci_low,
        if(is_weak, list_max(corners), estimate + t_value * std_error) as ci_high
    from products
)

select
    parameter,
    estimate,
    std_error,
    ci_low,
    ci_high,
    first_stage_f,
    n_obs,
    n_firms,
    is_weak
from estimates
order by parameter
