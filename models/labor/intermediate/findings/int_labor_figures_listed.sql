-- One row per specification and parameter of labor_estimates, with the columns of the mart that it
-- comes from. `kind` says which mart that is.
with

components as (
    select
        *,
        false as is_adjusted
    from {{ ref('wage_variance') }}
    union all by name
    select
        *,
        true as is_adjusted
    from {{ ref('wage_variance_adjusted') }}
),

variance as (
    select
        concat_ws('_', period, sample, estimator, if(is_adjusted, 'adjusted', null))
            as specification,
        component as parameter,
        value as estimate,
        std_error,
        value - 1.96 * std_error as ci_low,
        value + 1.96 * std_error as ci_high,
        n_obs,
        period,
        sample,
        estimator,
        is_adjusted
    from components
),

passthrough as (
    select
        *,
        coalesce(nullif(concat_ws(
            '_',
            if(dimension != 'all', dimension || '_' || subgroup, null),
            if({{ is_baseline_rate() }}, null, method),
            if(level = 'firm_only', level, null)
        ), ''), 'baseline') as specification,
        if(level = 'market', 'market_passthrough', 'firm_passthrough') as parameter
    from {{ ref('wage_passthrough') }}
),

process as (
    select
        *,
        'ma' || ma_order || '_' || level as specification
    from {{ ref('wage_process') }}
),

rents as (
    select
        *,
        'rents_' || broad_market || if(out_of_range is null, '', '_out_of_range') as specification
    from {{ ref('labor_rents') }}
),

tax as (
    select
        'tax_function' as specification,
        unnest(['progressivity', 'tax_scale']) as parameter,
        unnest([progressivity, tax_scale]) as estimate,
        unnest([progressivity_std_error, null]) as std_error,
        estimate - 1.96 * std_error as ci_low,
        estimate + 1.96 * std_error as ci_high,
        n_obs
    from {{ ref('tax_function') }}
    where basis = 'households'
),

slopes as (
    select
        *,
        period || '_' || sample as specification,
        'control_' || term as parameter
    from {{ ref('control_coefficients') }}
    where not starts_with(term, 'year=')
    union all by name
    select
        *,
        period || '_leave_out_' || part as specification,
        'slope_on_' || term as parameter
    from {{ ref('effect_regressions') }}
),

counterfactuals as (
    select
        period || '_' || scenario as specification,
        unnest(['welfare_change_pct', 'output_change_pct']) as parameter,
        unnest([welfare_change_pct, output_change_pct]) as estimate,
        n_obs,
        period
    from {{ ref('labor_counterfactuals') }}
    where scenario != 'baseline'
)

{% for part in [
    'variance', 'passthrough', 'process', 'rents', 'tax', 'slopes', 'counterfactuals',
] %}
    select
        *,
        '{{ part }}' as kind
    from {{ part }}
    {{ 'union all by name' if not loop.last }}
{% endfor %}
