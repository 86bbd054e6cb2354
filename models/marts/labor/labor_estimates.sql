-- depends_on: {{ ref('stg_sample__truth') }}
-- The dependency above lets a test compare this table with the sample's true parameters. The query
-- itself does not read them.
with

components as (
    select
        *,
        '' as suffix
    from {{ ref('wage_variance') }}
    union all by name
    select
        *,
        '_adjusted' as suffix
    from {{ ref('wage_variance_adjusted') }}
),

-- Noise in the effects inflates plain AKM's variances. The corrections show by how much.
variance as (
    select
        concat_ws('_', period, sample, estimator) || suffix as specification,
        component as parameter,
        value as estimate,
        std_error,
        value - 1.96 * std_error as ci_low,
        value + 1.96 * std_error as ci_high,
        n_obs,
        max(value) filter (component = 'var_firm' and estimator = 'akm') over alike as plain,
        max(value) filter (component = 'var_firm' and estimator in ('andrews', 'kss')) over alike
            as corrected,
        case
            when starts_with(component, 'var_') and value < 0 then 'A variance cannot be negative.'
            when estimator = 'akm' and component != 'var_earnings' and plain > 1.1 * corrected
                then 'Few workers move, which biases plain AKM. Use a corrected estimator.'
        end as doubt
    from components
    window alike as (partition by period, sample, suffix)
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
        if(level = 'market', 'market_passthrough', 'firm_passthrough') as parameter,
        case
            when estimate not between 0 and 1 then 'It is outside the range of the model, 0 to 1.'
            when ci_high - ci_low > 0.5 then 'Its interval spans over half of the possible range.'
        end as doubt
    from {{ ref('wage_passthrough') }}
),

process as (
    select
        *,
        'ma' || ma_order || '_' || level as specification,
        if(
            not is_proven_global and starts_at_optimum < 2,
            'Only one start reached the best fit, so it may not be the global optimum.',
            null
        ) as doubt
    from {{ ref('wage_process') }}
),

rents as (
    select
        *,
        'rents_' || broad_market || if(out_of_range is null, '', '_out_of_range') as specification,
        'Outside the model: ' || out_of_range || '.' as doubt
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
        'It rests on our reconstruction of the paper''s equilibrium.' as assumption
    from {{ ref('labor_counterfactuals') }}
    where scenario != 'baseline'
)

{{ stack_estimates(
    'labor', ['variance', 'passthrough', 'process', 'rents', 'tax', 'slopes', 'counterfactuals']
) }}
