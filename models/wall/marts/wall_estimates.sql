-- One row per specification and parameter, with its standing.

-- The dependency lets a test compare this table with the sample's true parameters.
-- depends_on: {{ ref('stg_sample__truth') }}
{% set parts = ['markups_pp', 'exogenous_prices_pp', 'real_estate_pp', 'rest_pp'] %}

with

experiments as (select * from {{ ref('wall_experiments') }}),

paths as (
    select
        experiment || '_' || year as specification,
        unnest({{ ['inflation_pp', 'wall_contribution_pp'] + parts }}) as parameter,
        unnest([inflation_pp, wall_contribution_pp, {{ parts | join(', ') }}]) as estimate
    from experiments
    left join {{ ref('wall_channels') }} using (experiment, year)
),

ranges as (
    select
        'range_' || experiments.year as specification,
        unnest(['lowest', 'highest']) || '_wall_contribution_pp' as parameter,
        unnest([min(experiments.wall_contribution_pp), max(experiments.wall_contribution_pp)])
            as estimate
    from experiments
    inner join {{ ref('wall_settings') }} as settings using (experiment)
    where
        settings.parameter = 'in_range' and not ends_with(experiment, '_paper_sample')
        and (settings.value != 0 or experiment in ('baseline', 'saturated'))
    group by experiments.year
),

found as (
    select *
    from (
        select * from paths
        union all
        select * from ranges
    ) as stacked
    where estimate is not null
)

{{ judge_estimates('wall', ['found']) }}
