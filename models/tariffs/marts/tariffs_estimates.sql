-- One row per specification and parameter, with its standing.

-- The dependency lets a test compare this table with the sample's true parameters.
-- depends_on: {{ ref('stg_sample__truth') }}
with

content as (
    select * from {{ ref('import_content_totals') }}
    qualify year = max(year) over (partition by level)
),

totals as (select * from {{ ref('tariff_totals') }}),

collected as (
    select * from {{ ref('collected_tariffs') }}
    qualify month = max(month) over ()
),

passthrough as (select * from {{ ref('tariff_passthrough') }}),

accuracy as (select * from {{ ref('forecast_accuracy') }}),

estimates as (
    select
        if(
            level = 'summary' and markup = 'constant_dollar', 'baseline', level || '_' || markup
        ) as specification,
        unnest([
            'import_content_direct_pct', 'import_content_indirect_pct', 'import_content_total_pct'
        ]) as parameter,
        unnest([direct_pct, indirect_pct, total_pct]) as estimate
    from content

    union all by name
    select
        scenario || '_' || markup as specification,
        'tariff_total_pp' as parameter,
        total_pp as estimate
    from totals

    union all by name
    select
        scenario || '_' || markup as specification,
        'added_rate_pct' as parameter,
        added_rate_pct as estimate
    from totals
    where scenario = 'us_policy'

    union all by name
    select
        'collected_' || markup as specification,
        unnest(['rate_pct', 'tariff_total_pp', 'core_pp', 'core_goods_pp']) as parameter,
        unnest([rate_pct, total_pp, core_pp, core_goods_pp]) as estimate
    from collected

    union all by name
    select
        'price_test' as specification,
        unnest(['lowest_slope', 'median_slope', 'highest_slope']) as parameter,
        unnest([min(slope), median(slope), max(slope)]) as estimate,
        max(n_series) as n_obs
    from {{ ref('tariff_price_tests') }}
    where not is_placebo
    having count(*) > 0

    union all by name
    select
        scenario || '_' || markup as specification,
        {{ passthrough_parameter() }} as parameter,
        estimate,
        std_error,
        ci_low,
        ci_high,
        n_obs
    from passthrough
    where term = 'passthrough' and estimate is not null

    union all by name
    select
        'forecast_' || markup as specification,
        unnest(['added_r_squared', 'rmse_ratio', 'dm_statistic']) || '_h' || horizon as parameter,
        unnest([added_r_squared, rmse_ratio, dm_statistic]) as estimate,
        n_forecasts as n_obs
    from accuracy
)

{{ judge_estimates('tariffs', ['estimates']) }}
