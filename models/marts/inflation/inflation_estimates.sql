-- depends_on: {{ ref('stg_sample__truth') }}
-- The dependency above lets a test compare this table with the sample's true parameters. The query
-- itself does not read them.
{% set parts = [
    'margins_pp', 'labor_pp', 'imports_pp', 'remainder_pp', 'total_pp', 'margins_with_taxes_pp'
] %}

with

elasticities as (
    select
        specification,
        'labor_materials_elasticity' as parameter,
        1 - fits.estimate as estimate,
        std_error,
        1 - fits.ci_high as ci_low,
        1 - fits.ci_low as ci_high,
        n_obs,
        if(fits.estimate > 1, 'An elasticity of substitution cannot be negative.', null) as doubt
    from {{ ref('est_labor_materials_elasticity') }} as fits
    where failure is null
),

regressions as (
    select
        *,
        concat_ws('_', outcome, prices, span) as specification,
        regressor as parameter,
        case
            when ends_with(regressor, '_by_share')
                then 'We found this variant by trying many, and its classical errors are too small.'
            when regressor != 'employment_growth' then 'Exposure is our own definition.'
        end as assumption
    from {{ ref('exposure_regressions') }}
),

contributions as (
    select
        method || '_' || year as specification,
        unnest(['margins_pp', 'unit_labor_costs_pp', 'imports_pp']) as parameter,
        unnest([margins_pp, unit_labor_costs_pp, imports_pp]) as estimate,
        compared.doubt
    from {{ ref('inflation_paths') }}
    left join {{ ref('int_inflation_margins_compared') }} as compared using (method, year)
    where method != 'single_pass' and not is_detrended and not is_cumulative
),

-- Each year, and the span of the surge: the four years after the base.
spans as (
    select
        *,
        unnest([
            year::varchar,
            if(
                year - {{ var('inflation_base_year') }} between 1 and 4,
                'surge',
                null
            )
        ]) as span
    from {{ ref('inflation_accounts') }}
),

accounts as (
    select
        'accounts_' || if(span = 'surge', min(year) || '-' || max(year), span) as specification,
        unnest({{ parts }}) as parameter,
        unnest([sum({{ parts | join('), sum(') }})]) as estimate,
        if(
            abs(sum(remainder_pp)) > greatest(1, abs(sum(total_pp)) / 4),
            format(
                'The split leaves {:.1f} of {:.1f} points unexplained.',
                sum(remainder_pp), sum(total_pp)
            ),
            null
        ) as doubt
    from spans
    where span is not null
    group by span
),

retail as (
    select
        'other_retail_' || periods.first_year || '-' || periods.last_year as specification,
        unnest(['profit_pct', 'compensation_pct', 'intermediates_pct']) as parameter,
        unnest([avg(profit_pct), avg(compensation_pct), avg(intermediates_pct)]) as estimate,
        count(*) as n_obs
    from {{ ref('profit_shares') }} as shares
    inner join (values (2017, 2019), (2020, 2021), (2022, 2023)) as periods (first_year, last_year)
        on shares.year between periods.first_year and periods.last_year
    where shares.summary_code = '4A0'
    group by periods.first_year, periods.last_year
    having count(*) = periods.last_year - periods.first_year + 1
),

retail_trend as (
    select distinct
        'other_retail' as specification,
        'trend_pp_a_year' as parameter,
        trend_pp_a_year as estimate
    from {{ ref('profit_shares') }}
    where summary_code = '4A0' and trend_pp_a_year is not null
)

{{ stack_estimates(
    'inflation',
    ['elasticities', 'regressions', 'contributions', 'accounts', 'retail', 'retail_trend']
) }}
