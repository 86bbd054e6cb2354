-- One row per figure that the paper prints, with ours beside it. A chart is represented by one
-- number, worked out from its mart. Ours are of the first period.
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

{% for name, mart in {
    'samples': 'labor_samples',
    'floors': 'wage_variance_by_floor',
    'classes': 'wage_variance_by_classes',
    'by_group': 'wage_variance_by_group',
    'moves': 'mover_event_study',
    'counterfactuals': 'labor_counterfactuals',
}.items() %}
    {{ name }} as (
        select * from {{ ref(mart) }}
        qualify period = min(period) over ()
    ),
{% endfor %}

groups as (
    select * from by_group
    where component = 'var_firm'
    qualify dense_rank() over (order by dimension != 'state', dimension) = 1
),

passthrough as (select * from {{ ref('wage_passthrough') }}),

found as (
    select
        case component
            when 'var_worker' then 'worker_share_pct'
            when 'var_firm' then 'firm_share_pct'
            when 'cov_worker_firm' then 'sorting_share_pct'
        end as figure,
        100 * share as ours
    from variance
    union all by name
    select
        sample || '_pct' as figure,
        obs_pct as ours
    from samples
    union all by name
    select
        regexp_replace(specification || '_', '^baseline_|out_of_range_$', '')
        || parameter as figure,
        estimate as ours,
        if(
            figure in ('firm_passthrough', 'market_passthrough'),
            (
                select max(passthrough.n_markets) from passthrough
                where passthrough.dimension = 'all'
            ),
            null
        ) as n_groups
    from {{ ref('labor_estimates') }}
    union all by name
    select
        unnest(['no_wedges_welfare_change_pct', 'no_wedges_output_change_pct']) as figure,
        unnest([welfare_change_pct, output_change_pct]) as ours
    from counterfactuals
    where scenario = 'no_wedges'
    union all by name
    select
        'mean_log_earnings' as figure,
        mean_log_earnings as ours
    from {{ ref('labor_descriptives') }}
    where sample = 'full' and broad_market = 'all'
    union all by name
    select
        'passthrough_spread' as figure,
        max(estimate) - min(estimate) as ours,
        count(*) as n_groups
    from passthrough
    where level = 'firm' and method = 'iv' and dimension != 'all'
    having n_groups > 1
    {% for figure, rows in {'floor': 'floors', 'classes': 'classes'}.items() %}
        union all by name
        select
            '{{ figure }}_firm_variance_spread' as figure,
            max(value) - min(value) as ours
        from {{ rows }}
        where component = 'var_firm'
        having count(*) > 1
    {% endfor %}
    union all by name
    select
        'gain_from_lowest_to_highest_quartile' as figure,
        max(mean_pay) filter (event_time = 1) - max(mean_pay) filter (event_time = -1) as ours
    from moves
    where from_quartile = 1 and to_quartile = 4
    union all by name
    select
        'group_firm_variance_' || estimator as figure,
        avg(value order by subgroup) as ours,
        count(*) as n_groups
    from groups
    group by estimator
),

-- No one but the authors has their records, so no figure is comparable.
figures as (
    select
        *,
        false as is_same_data
    from found
)

{{ beside_published('labor', 'figures') }}
