-- One row per notice on inflation and set of estimates that it is about.
with

inputs as (select * from {{ ref('int_inflation_inputs_judged') }}),

elasticities as (select * from {{ ref('est_labor_materials_elasticity') }}),

regressions as (select * from {{ ref('est_exposure_regressions') }}),

-- Equation 26 infers spending on materials, and the accounts observe it, so their margins differ.
margin_gaps as (
    select
        paths.method,
        year,
        format(
            'In {} this residual puts margins at {:.1f} points, where the accounts show {:.1f}. '
            || 'Equation 26 infers spending on materials from labor and prices, so it books a '
            || 'shift between pay and materials as margin.',
            year, paths.margins_pp, accounts.margins_pp
        ) as doubt
    from {{ ref('inflation_paths') }} as paths
    inner join {{ ref('inflation_accounts') }} as accounts using (year)
    where
        paths.method != 'single_pass' and not paths.is_detrended and not paths.is_cumulative
        and abs(paths.margins_pp - accounts.margins_pp) > {{ threshold('margins_gap_pp') }}
),

of_estimates as (
    select
        {{ notice('not_estimated') }},
        specification as estimate,
        failure as notice
    from elasticities

    union all by name
    select
        {{ notice('not_estimated') }},
        concat_ws(' ', outcome, prices, span, regressor) as estimate,
        failure as notice
    from regressions

    union all by name
    select
        {{ notice('negative_elasticity', 'doubtful', warns=false) }},
        'elasticity between labor and materials ('
        || replace(string_agg(specification, '; ' order by specification), '_', ' ')
        || ')' as estimate,
        string_agg(specification, '|' order by specification) as specification,
        'labor_materials_elasticity' as parameter,
        'An elasticity of substitution cannot be negative.' as notice
    from elasticities
    where elasticities.estimate > 1
    having count(*) > 0

    union all by name
    select
        {{ notice('assumed_rho', 'illustrative') }},
        'decomposition' as estimate,
        '(propagated|by_cause)_.*' as specification,
        'There is no estimate of rho from KLEMS, so inflation_fallback_rho is used.' as notice
    from {{ ref('int_inflation_variants_listed') }}
    where
        variant = 'baseline' and rho_basis = 'fallback'
        and exists (select 1 from {{ ref('int_industry_growth_measured') }})

    union all by name
    select
        {{ notice('residual_margins', 'doubtful', warns=false) }},
        'equation 26' as estimate,
        year as period,
        method || '_' || year as specification,
        doubt as notice
    from margin_gaps

    union all by name
    select
        {{ notice('large_remainder', 'doubtful', warns=false) }},
        replace(specification, '_', ' ') as estimate,
        specification,
        format('The split leaves {:.1f} of {:.1f} points unexplained.', remainder_pp, total_pp)
            as notice
    from {{ ref('int_inflation_spans_summed') }}
    where
        abs(remainder_pp) > {{ threshold('remainder_pp') }}
        and abs(remainder_pp) > {{ threshold('remainder_share') }} * abs(total_pp)

    union all by name
    select
        {{ notice('own_exposure', 'illustrative', warns=false) }},
        'exposure' as estimate,
        'z\d' as parameter,
        'Exposure is our own definition.' as notice
    where exists (select 1 from regressions)

    union all by name
    select
        {{ notice('found_by_search', 'illustrative', warns=false) }},
        'exposure by input shares' as estimate,
        'z\d_by_share' as parameter,
        'We found this variant by trying many, and its classical errors are too small.' as notice
    where exists (select 1 from regressions)
)

{{ stack_notices('inflation', ['inputs', 'of_estimates']) }}
