-- One row per case of returns to scale and parameter: the factor Theta of section OA.1.2, and the
-- baseline's slope times it.

-- A firm that raises its price sells less. With decreasing returns its marginal cost then falls, so
-- it raises the price by less: Theta = 1 / (1 + gamma nu (1 - omega)), where gamma is the
-- elasticity of demand and nu = 1 / returns - 1. A case with no returns of its own takes our
-- estimate. We have no covariances, so an interval spans all ends of the factors' intervals.
with

baseline as (
    select * from {{ ref('pricing_equations') }}
    where specification = 'baseline' and sector = 'all'
),

estimated as (
    select * from {{ ref('production_elasticities') }}
    where sector = 'all' and parameter = 'short_run_returns' and form in ('no_control', 'gnr')
    qualify row_number() over (order by form desc) = 1
),

cases as (
    select
        listed.specification,
        listed.demand_elasticity,
        {% for name in ['estimate', 'ci_low', 'ci_high'] %}
            1 / nullif(greatest(coalesce(listed.short_run_returns, estimated.{{ name }}, 0), 0), 0)
            - 1 as nu_{{ name }},
        {% endfor %}
        estimated.form
    from {{ ref('returns_to_scale_cases') }} as listed
    left join estimated on listed.short_run_returns is null
),

-- Returns that increase fast enough leave the divisor at zero or below, and prices undetermined.
factors as (
    select
        cases.specification,
        cases.form,
        omega.n_obs,
        1 + demand_elasticity * nu_estimate * (1 - omega.estimate) as divisor,
        [
            nu_ci_low * (1 - omega.ci_low), nu_ci_low * (1 - omega.ci_high),
            nu_ci_high * (1 - omega.ci_low), nu_ci_high * (1 - omega.ci_high)
        ] as corners,
        list_count(corners) = 4 as has_interval,
        1 / divisor as estimate,
        if(has_interval, 1 / (1 + demand_elasticity * list_max(corners)), null) as ci_low,
        case
            when not has_interval then null
            when 1 + demand_elasticity * list_min(corners) <= 0 then 'inf'::double
            else 1 / (1 + demand_elasticity * list_min(corners))
        end as ci_high
    from cases
    inner join baseline as omega on omega.parameter = 'complementarity_omega'
    where divisor > 0
)

select
    specification,
    form,
    'macro_complementarity' as parameter,
    estimate,
    ci_low,
    ci_high,
    n_obs
from factors
union all
select
    factors.specification,
    factors.form,
    slope.parameter,
    slope.estimate * factors.estimate as estimate,
    slope.ci_low * if(slope.ci_low < 0, factors.ci_high, factors.ci_low) as ci_low,
    slope.ci_high * if(slope.ci_high > 0, factors.ci_high, factors.ci_low) as ci_high,
    slope.n_obs
from factors
inner join baseline as slope on slope.parameter in ('nkpc_slope', 'nkpc_slope_per_quarter')
