-- depends_on: {{ ref('stg_sample__truth') }}
-- The dependency above lets a test compare this table with the sample's true parameters. The query
-- itself does not read them.
with

content as (
    select * from {{ ref('import_content_totals') }}
    qualify year = max(year) over (partition by level)
),

totals as (
    select
        totals.*,
        if(
            totals.scenario = 'us_policy',
            'The rates are model-compiled and unchecked against the Federal Register, and '
            || 'importers are taken to pay them in full.',
            null
        ) as assumption
    from {{ ref('tariff_totals') }} as totals
),

coarse as (
    select
        month,
        format('These duties have NAICS at only {} digits, so effects are rough.', min(digits))
            as doubt
    from {{ ref('int_duties_summed') }}
    where digits < 4
    group by month
),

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
        total_pp as estimate,
        assumption
    from totals

    union all by name
    select
        scenario || '_' || markup as specification,
        'added_rate_pct' as parameter,
        added_rate_pct as estimate,
        assumption
    from totals
    where scenario = 'us_policy'

    union all by name
    select
        'collected_' || markup as specification,
        unnest(['rate_pct', 'tariff_total_pp', 'core_pp', 'core_goods_pp']) as parameter,
        unnest([rate_pct, total_pp, core_pp, core_goods_pp]) as estimate,
        doubt
    from collected
    left join coarse using (month)

    union all by name
    select
        'price_test' as specification,
        unnest(['lowest_slope', 'median_slope', 'highest_slope']) as parameter,
        unnest([min(slope), median(slope), max(slope)]) as estimate,
        max(n_series) as n_obs,
        if(
            max(slope) - min(slope) > 1,
            'The tests differ by more than the gap between no pass-through and full.',
            null
        ) as doubt
    from {{ ref('tariff_price_tests') }}
    where not is_placebo
    having count(*) > 0

    union all by name
    select
        scenario || '_' || markup as specification,
        'passthrough_' || pce_type
        || case grouped_by when 'group' then '' when 'line' then '_by_line' else '_summed' end
            as parameter,
        estimate,
        std_error,
        ci_low,
        ci_high,
        n_obs,
        if(
            ci_low < 0 and ci_high > 1,
            'Its interval covers both no pass-through and full pass-through.',
            null
        ) as doubt,
        if(
            grouped_by = 'summed',
            'Summing is our inference of what the paper did, and one is not full pass-through.',
            null
        ) as assumption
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

{{ stack_estimates('tariffs', ['estimates']) }}
