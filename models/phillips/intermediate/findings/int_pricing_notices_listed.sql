-- One row per notice on the pricing equation and kind of fit: the baseline, the other estimators,
-- the sectors, or the comparisons. A build prints only the first two. The slopes in output and
-- under other returns, and the aggregate fit, rest on the baseline, so they share its notices.
{% set results = 'calvo_.*|complementarity_omega|macro_complementarity|nkpc_slope.*'
    ~ '|cost_persistence|.*correlation' %}

with

panel as (select * from {{ ref('int_pricing_panel_combined') }}),

instruments as (select * from {{ ref('int_pricing_instruments_lagged') }}),

listed as (select * from {{ ref('pricing_specifications') }}),

resting as (
    select
        concat_ws(
            '|',
            'output_based|aggregate_fit',
            string_agg(regexp_escape(specification), '|' order by specification)
        ) as pattern
    from {{ ref('returns_to_scale_cases') }}
),

measures as (
    select
        specification,
        sector,
        sector_name,
        case
            when is_comparison then 'comparison'
            when sector != 'all' then 'sector'
            when specification = 'baseline' then 'baseline'
            else 'other'
        end as kind,
        regexp_escape(concat_ws('_', specification, nullif(sector, 'all')))
        || if(kind = 'baseline', '|' || (select resting.pattern from resting), '') as pattern,
        listed.cost_instruments as role,
        is_comparison,
        is_weak,
        n_obs,
        n_industries,
        {% for name in [
            'calvo_theta', 'complementarity_omega', 'hansen_p', 'effective_clusters',
            'first_stage_f_cost', 'first_stage_f_price',
        ] %}
            max(estimate) filter (parameter = '{{ name }}') as {{ name }},
        {% endfor %}
        count(ci_low) > 0 as has_interval
    from {{ ref('pricing_equations') }}
    inner join listed using (specification)
    group by specification, sector, sector_name, role, is_comparison, is_weak, n_obs, n_industries
),

fits as (
    select
        *,
        {{ specification_words('phillips', 'measures.specification') }} as words
    from measures
),

-- Where a notice has {}, the largest `figure` of the fits that it is about goes there.
checks as (
    select
        fits.*,
        {{ notice('weak_instruments', 'doubtful') }},
        least(first_stage_f_price, first_stage_f_cost) as figure,
        if(
            first_stage_f_price + first_stage_f_cost is not null,
            'The instruments are weak: the first-stage F is {}.',
            'There are too few industries to tell whether the instruments are weak.'
        ) || if(
            has_interval,
            ' The interval allows for that.',
            ' There is no interval: a test that allows for that rejects every value of the model.'
        ) as notice
    from fits
    where is_weak

    union all by name
    select
        fits.*,
        {{ notice('rejected_instruments', 'doubtful') }},
        hansen_p as figure,
        'Hansen''s test rejects the instruments, with a p-value of {}.' as notice
    from fits
    where hansen_p < {{ threshold('hansen_p') }}

    union all by name
    select
        fits.*,
        {{ notice('outside_model', 'doubtful') }},
        'The chance that a price stays, or the weight of competitors, is outside 0 to 1.' as notice
    from fits
    where not (calvo_theta between 0 and 1 and complementarity_omega between 0 and 1)

    union all by name
    select
        fits.*,
        {{ notice('recent_instrument', 'doubtful') }},
        'The instrument for cost is under {{ in_words(threshold('instrument_age')) }} periods '
        || 'old, so it shares the noise in prices. Set phillips_instrument_lag to '
        || '{{ threshold('instrument_age') }} or more.' as notice
    from fits
    where
        role in (
            select instruments.role from instruments
            where instruments.age < {{ threshold('instrument_age') }}
        )

    union all by name
    select
        fits.*,
        {{ notice('cost_as_instrument', 'illustrative') }},
        'The data have no instrument for cost and too little productivity, so cost is instrumented '
        || 'by its own lag. That holds only if errors in cost do not last.' as notice
    from fits
    where
        role in (
            select instruments.role from instruments
            where instrument = 'lagged cost'
        )

    union all by name
    select
        fits.*,
        {{ notice('unequal_weights', 'doubtful') }},
        effective_clusters as figure,
        'Weights are so unequal that the industries count as {}, and the interval may be too '
        || 'narrow.' as notice
    from fits
    where
        not is_weak
        and effective_clusters < {{ threshold('effective_industries') }}
        and effective_clusters < {{ threshold('effective_industries_share') }} * n_industries

    union all by name
    select
        fits.*,
        {{ notice('rows_without_instruments') }},
        'Over {{ in_words(threshold('rows_without_instruments')) }} of the usable rows lack an '
        || 'instrument. See marts.attrition.' as notice
    from fits
    where
        kind = 'baseline'
        and n_obs < (1 - {{ threshold('rows_without_instruments') }})
        * (select count_if(panel.is_usable) from panel)
),

-- A comparison is doubtful in any case, so only what explains its interval is said of it.
of_fits as (
    select
        code,
        standing,
        is_warning and kind in ('baseline', 'other') as is_warning,
        {{ fits_in_words() }} as estimate,
        string_agg(pattern, '|' order by pattern) as specification,
        '{{ results }}' as parameter,
        replace(checks.notice, '{}', case
            when max(figure) is null then ''
            when max(figure) < 0.001 then 'under 0.001'
            else format('{:.2g}', max(figure)) || if(count(*) > 1, ' or less', '')
        end) as notice
    from checks
    where not is_comparison or code = 'weak_instruments'
    group by code, standing, checks.is_warning, kind, checks.notice
),

comparisons as (
    select
        {{ notice('comparison', 'doubtful', warns=false) }},
        {{ fits_in_words() }} as estimate,
        string_agg(pattern, '|' order by pattern) as specification,
        'This estimator is biased, and is for comparison only.' as notice
    from fits
    where is_comparison
    having count(*) > 0
),

demand as (
    select
        {{ notice('weak_demand_instrument', 'doubtful') }},
        'slope in output' as estimate,
        'output_based' as specification,
        'The demand instrument is weak, which the interval allows for.' as notice
    from {{ ref('output_based_slope') }}
    where parameter = 'cost_output_elasticity' and is_weak
),

returns as (
    select
        {{ notice('assumed_demand_elasticity', 'illustrative', warns=false) }},
        'slopes under other returns to scale' as estimate,
        string_agg(distinct regexp_escape(specification), '|' order by regexp_escape(specification))
            as specification,
        'The elasticity of demand is assumed, and so are the returns to scale unless they are '
        || 'said to be estimated.' as notice
    from {{ ref('int_slopes_scaled') }}
    having count(*) > 0
),

left_out as (
    select
        specification,
        {{ specification_words('phillips', 'listed.specification') }} as words
    from listed
    anti join {{ ref('est_pricing_equations') }} using (specification)
    where exists (select 1 from panel)
),

passed_over as (
    select
        {{ notice('not_applicable', warns=false) }},
        string_agg(words, '; ' order by words) as estimate,
        string_agg(regexp_escape(specification), '|' order by specification) as specification,
        'Not estimated, since the data lack the instrument or the measure of cost.' as notice
    from left_out
    having count(*) > 0
)

{{ stack_by_name(
    ['of_fits', 'comparisons', 'demand', 'returns', 'passed_over'], {'period': 'varchar'}
) }}
