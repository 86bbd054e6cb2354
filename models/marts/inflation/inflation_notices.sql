with

coverage as (select * from {{ ref('industry_coverage') }}),

measures as (select * from {{ ref('int_qcew_measures_stacked') }}),

growth as (select * from {{ ref('int_industry_growth_measured') }}),

unmatched_lines as (
    select * from {{ ref('stg_bea__gross_output') }} as given
    anti join {{ ref('int_industry_output_lines_chosen') }} as chosen
        on given.industry_name = chosen.line
    where
        given.industry_name is not null
        and not given.is_outline
        and given.gross_output_musd > 0
        and exists (
            select 1 from {{ ref('int_industry_output_lines_chosen') }} as used
            where used.preference = 2
        )
),

notices as (
    select
        specification as estimate,
        failure as notice
    from {{ ref('est_labor_materials_elasticity') }}
    where failure is not null

    union all
    select
        concat_ws(' ', outcome, prices, span, regressor) as estimate,
        failure as notice
    from {{ ref('est_exposure_regressions') }}
    where failure is not null

    union all
    select
        'decomposition' as estimate,
        'There is no estimate of rho from KLEMS, so inflation_fallback_rho is used.' as notice
    from {{ ref('int_inflation_variants_listed') }}
    where variant = 'baseline' and rho_basis = 'fallback' and exists (select 1 from growth)

    union all
    select
        'equation 26' as estimate,
        doubt as notice
    from {{ ref('int_inflation_margins_compared') }}
    where method = 'propagated'

    union all
    select distinct
        'panel' as estimate,
        'There is no concordance between NAICS 2017 and ' || revision
        || ', so codes that changed are not mapped.' as notice
    from measures
    anti join {{ ref('int_naics_links_sized') }} using (revision)
    where revision != 2017

    union all
    select
        'panel' as estimate,
        format(
            '{} industries, {:.1f}% of spending, have no gross output, and take the mean price.',
            count(*), 100 * sum(pce_weight)
        ) as notice
    from coverage
    where output_basis = 'none' and exists (select 1 from growth)
    having count(*) > 0

    union all
    select
        'panel' as estimate,
        'Gross output is by summary industry only. The underlying tables have the detail.' as notice
    from coverage
    having bool_or(output_basis = 'summary')

    union all
    select
        'panel' as estimate,
        format(
            '{}: {} lines, such as "{}", match no industry by name, and are left out.',
            path, count(distinct industry_name), min(industry_name)
        ) as notice
    from unmatched_lines
    group by path

    union all
    select
        'decomposition' as estimate,
        'No import prices are of ' || year || ', so imports move with domestic prices.' as notice
    from {{ ref('int_commodity_prices_measured') }}
    group by year
    having count(series_id) = 0
)

select * from notices
order by all
