-- One row per shock, table, markup and parameter, with its standing.

-- The dependency lets a test compare this table with the sample's true parameters.
-- depends_on: {{ ref('stg_sample__truth') }}
with

totals as (
    select
        {{ shock_specification() }} as specification,
        unnest(['total_pp', 'core_pp']) as parameter,
        unnest([total_pp, core_pp]) as estimate
    from {{ ref('shock_totals') }}
    where kind = 'shock'
),

months as (
    select
        {{ shock_specification() }} as specification,
        'month_' || month || '_pp' as parameter,
        total_pp as estimate
    from {{ ref('shock_paths') }}
    where kind = 'shock' and month in (0, 3, 12, 24)
)

{{ judge_estimates('shocks', ['totals', 'months']) }}
