-- depends_on: {{ ref('stg_sample__truth') }}
-- That is for the test of this table on the sample; no true value is read here.
{% set elasticities = [
    'labor_elasticity', 'materials_elasticity', 'capital_elasticity', 'short_run_returns',
    'long_run_returns', 'first_stage_squares',
] %}

with

pricing as (
    select
        * replace (concat_ws('_', specification, nullif(sector, 'all')) as specification),
        if(
            regexp_matches(parameter, '^(first_stage|hansen)'),
            null,
            string_agg(
                case
                    when parameter = 'first_stage_f_cost' and estimate < 10
                        then
                            format(
                                'The instruments are weak: the first-stage F is {:.1f}.', estimate
                            )
                    when
                        parameter in ('calvo_theta', 'complementarity_omega')
                        and estimate not between 0 and 1
                        then parameter || ' is outside the range of the model, 0 to 1.'
                end, ' ' order by parameter
            ) over (partition by pricing_equations.specification, sector)
        ) as doubt
    from {{ ref('pricing_equations') }} as pricing_equations
),

output_based as (
    select
        *,
        'output_based' as specification,
        if(
            first_stage_f < 10,
            'The demand instrument is weak: its first-stage F is below 10.',
            null
        )
            as doubt
    from {{ ref('output_based_slope') }}
),

production as (
    select
        concat_ws('_', form, nullif(sector, 'all')) as specification,
        unnest({{ elasticities }}) as parameter,
        unnest([{{ elasticities | join(', ') }}]) as estimate,
        n_obs,
        if(
            least(labor_elasticity, materials_elasticity, capital_elasticity) < 0
            or greatest(labor_elasticity, materials_elasticity, capital_elasticity) > 1,
            'An elasticity of this production function is outside 0 to 1.',
            null
        ) as doubt
    from {{ ref('production_functions') }}
),

fit as (
    select
        'aggregate_fit' as specification,
        unnest(['correlation', 'yearly_correlation']) as parameter,
        unnest([corr(actual_pct, implied_pct), corr(actual_yearly_pct, implied_yearly_pct)])
            as estimate,
        count(*) as n_obs
    from {{ ref('inflation_fit') }}
    having count(actual_yearly_pct) > 2
)

{{ stack_estimates(
    'phillips', ['pricing', 'output_based', 'production', 'fit']
) }}
