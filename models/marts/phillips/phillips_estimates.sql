-- depends_on: {{ ref('stg_sample__truth') }}
-- The dependency above lets a test compare this table with the sample's true parameters. The query
-- itself does not read them.
with

pricing as (
    select
        * replace (concat_ws('_', specification, nullif(sector, 'all')) as specification),
        if(
            regexp_matches(parameter, '^(first_stage|hansen|effective)'),
            null,
            string_agg(
                case
                    when parameter = 'first_stage_f_cost' and estimate < 23.1
                        then
                            format(
                                'The instruments are weak: the first-stage F is {:.1f}.', estimate
                            )
                    when
                        parameter in ('calvo_theta', 'complementarity_omega')
                        and estimate not between 0 and 1
                        then parameter || ' is outside the range of the model, 0 to 1.'
                    when parameter = 'nkpc_slope' and estimate < 0 then 'The slope is negative.'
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
        *,
        concat_ws('_', form, nullif(sector, 'all')) as specification,
        case
            when ends_with(form, 'no_control')
                then 'It takes prices as flexible, and inputs as of the same quality in all firms.'
            when ends_with(form, '_gross')
                then 'Materials are identified only if their prices differ between firms and last.'
        end as assumption
    from (
        select * from {{ ref('production_elasticities') }}
        union all by name
        select
            sector,
            form,
            'first_stage_squares' as parameter,
            first_stage_squares as estimate,
            n_obs
        from {{ ref('production_functions') }}
        where first_stage_squares is not null
    ) as stacked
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
),

labelled as (
    select
        * replace (
            concat_ws(
                ' ',
                if(
                    bool_or(is_demonstration) over (),
                    'This is a demonstration on the NBER-CES industries, which stand in for firms.',
                    null
                ),
                assumption
            ) as assumption
        )
    from (
        {{ stack_by_name(['pricing', 'output_based', 'production', 'fit'], {'doubt': 'varchar'}) }}
    ) as stacked
)

{{ stack_estimates('phillips', ['labelled']) }}
