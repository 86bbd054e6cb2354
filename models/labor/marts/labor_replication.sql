-- One row per figure that the paper prints, with ours beside it.
with

released as (
    {{ released_components(ref('est_paper_variance'), 'samples', ['period', 'sample'], 'period') }}
),

variance as (
    select
        component,
        {{ variance_share('period') }} as share
    from released
),

samples as (
    select * from {{ ref('labor_samples') }}
    qualify period = min(period) over ()
),

-- No one but the authors has their records, so no figure is comparable.
figures as (
    select
        case component
            when 'var_worker' then 'worker_share_pct'
            when 'var_firm' then 'firm_share_pct'
            when 'cov_worker_firm' then 'sorting_share_pct'
        end as figure,
        100 * share as ours,
        false as is_same_data
    from variance
    union all
    select
        sample || '_pct' as figure,
        obs_pct as ours,
        false as is_same_data
    from samples
    union all
    select
        regexp_replace(specification || '_', '^baseline_|out_of_range_$', '')
        || parameter as figure,
        estimate as ours,
        false as is_same_data
    from {{ ref('labor_estimates') }}
    union all
    select
        unnest(['no_wedges_welfare_change_pct', 'no_wedges_output_change_pct']) as figure,
        unnest([welfare_change_pct, output_change_pct]) as ours,
        false as is_same_data
    from {{ ref('labor_counterfactuals') }}
    where scenario = 'no_wedges'
    qualify period = min(period) over ()
)

{{ beside_published('labor', 'figures', results='samples') }}
