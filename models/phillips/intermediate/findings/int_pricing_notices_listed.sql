-- One row per notice on the pricing equation. The slope in output and the aggregate fit rest on the
-- baseline, so they share its notices. A build does not print the notices on one sector, or on an
-- estimator that is only for comparison.
{% set results = 'calvo_.*|complementarity_omega|nkpc_slope.*|cost_persistence|.*correlation' %}

with

panel as (select * from {{ ref('int_pricing_panel_combined') }}),

instruments as (select * from {{ ref('int_pricing_instruments_lagged') }}),

listed as (select * from {{ ref('pricing_specifications') }}),

fits as (
    select
        concat_ws(' ', specification, nullif(sector, 'all')) as title,
        regexp_escape(concat_ws('_', specification, nullif(sector, 'all')))
        || if(title = 'baseline', '|output_based|aggregate_fit', '') as pattern,
        listed.cost_instruments as role,
        sector = 'all' and not is_comparison as is_printed,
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
    group by specification, sector, role, is_comparison, is_weak, n_obs, n_industries
),

checks as (
    select
        fits.*,
        {{ notice('weak_instruments', 'doubtful') }},
        if(
            first_stage_f_price + first_stage_f_cost is not null,
            format(
                'The instruments are weak: the first-stage F is {:.1f}.',
                least(first_stage_f_price, first_stage_f_cost)
            ),
            'There are too few industries to tell whether the instruments are weak.'
        ) || if(
            has_interval,
            ' The interval allows for that.',
            ' There is no interval: a test that allows for that rejects every value of the model.'
        ) as notice
    from fits
    where is_weak

    union all
    select
        fits.*,
        {{ notice('rejected_instruments', 'doubtful') }},
        format('Hansen''s test rejects the instruments, with a p-value of {:.2g}.', hansen_p)
            as notice
    from fits
    where hansen_p < {{ threshold('hansen_p') }}

    union all
    select
        fits.*,
        {{ notice('outside_model', 'doubtful') }},
        'The chance that a price stays, or the weight of competitors, is outside 0 to 1.' as notice
    from fits
    where not (calvo_theta between 0 and 1 and complementarity_omega between 0 and 1)

    union all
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

    union all
    select
        fits.*,
        {{ notice('cost_as_instrument', 'illustrative') }},
        'With no z_ columns and too little TFPQ, cost is instrumented by its own lag. That holds '
        || 'only if errors in cost do not last.' as notice
    from fits
    where
        role in (
            select instruments.role from instruments
            where instrument = 'lagged cost'
        )

    union all
    select
        fits.*,
        {{ notice('unequal_weights', 'doubtful') }},
        format('Weights are so unequal that the industries count as {:.0f}, ', effective_clusters)
        || 'and the interval may be too narrow.' as notice
    from fits
    where
        not is_weak
        and effective_clusters < {{ threshold('effective_industries') }}
        and effective_clusters < {{ threshold('effective_industries_share') }} * n_industries

    union all
    select
        fits.*,
        {{ notice('rows_without_instruments') }},
        'Over {{ in_words(threshold('rows_without_instruments')) }} of the usable rows lack an '
        || 'instrument. See marts.attrition.' as notice
    from fits
    where
        title = 'baseline'
        and n_obs < (1 - {{ threshold('rows_without_instruments') }})
        * (select count_if(panel.is_usable) from panel)
),

of_fits as (
    select
        code,
        standing,
        is_warning and is_printed as is_warning,
        title as estimate,
        pattern as specification,
        '{{ results }}' as parameter,
        notice
    from checks
),

comparisons as (
    select
        {{ notice('comparison', 'doubtful', warns=false) }},
        title as estimate,
        pattern as specification,
        'This estimator is biased, and is for comparison only.' as notice
    from fits
    where is_comparison
),

demand as (
    select
        {{ notice('weak_demand_instrument', 'doubtful') }},
        'output_based' as estimate,
        'output_based' as specification,
        'The demand instrument is weak, which the interval allows for.' as notice
    from {{ ref('output_based_slope') }}
    where parameter = 'cost_output_elasticity' and is_weak
),

passed_over as (
    select
        {{ notice('not_applicable', warns=false) }},
        specification as estimate,
        regexp_escape(specification) as specification,
        format('The data lack its instrument, {}, or its {}.', cost_instruments, cost) as notice
    from listed
    anti join {{ ref('est_pricing_equations') }} using (specification)
    where exists (select 1 from panel)
)

{{ stack_by_name(['of_fits', 'comparisons', 'demand', 'passed_over'], {'period': 'varchar'}) }}
