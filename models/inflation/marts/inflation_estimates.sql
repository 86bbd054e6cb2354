-- One row per specification and parameter, with its standing.

-- The dependency lets a test compare this table with the sample's true parameters.
-- depends_on: {{ ref('stg_sample__truth') }}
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
        n_obs
    from {{ ref('est_labor_materials_elasticity') }} as fits
    where failure is null
),

regressions as (
    select
        *,
        concat_ws('_', outcome, prices, span) as specification,
        regressor as parameter
    from {{ ref('exposure_regressions') }}
),

contributions as (
    select
        method || '_' || year as specification,
        unnest(['margins_pp', 'unit_labor_costs_pp', 'imports_pp']) as parameter,
        unnest([margins_pp, unit_labor_costs_pp, imports_pp]) as estimate
    from {{ ref('inflation_paths') }}
    where method != 'single_pass' and not is_detrended and not is_cumulative
),

accounts as (
    select
        specification,
        unnest({{ parts }}) as parameter,
        unnest([{{ parts | join(', ') }}]) as estimate
    from {{ ref('int_inflation_spans_summed') }}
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

{{ judge_estimates(
    'inflation',
    ['elasticities', 'regressions', 'contributions', 'accounts', 'retail', 'retail_trend']
) }}
