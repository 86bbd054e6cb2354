-- One row: the finding on the capacity wall.

-- It is for the third year after the base, as in the appendix, or for the last year if the data end
-- sooner.
with

chosen as (
    select * from {{ ref('wall_experiments') }}
    where experiment = 'saturated'
    qualify year = least(min(year) over () + 2, max(year) over ())
),

estimates as (select * from {{ ref('wall_estimates') }}),

ranges as (
    select
        min(estimates.estimate) as ci_low,
        max(estimates.estimate) as ci_high,
        max(estimates.caveat) as caveat
    from estimates
    inner join chosen on estimates.specification = 'range_' || chosen.year
),

wall as (
    select
        estimates.* exclude (ci_low, ci_high, caveat),
        ranges.*,
        true as is_range,
        1 as place,
        'wall' as name,
        ({{ var('inflation_base_year') }} + 1) || '-' || chosen.year as period,
        format(
            'As an illustration, the cost of rehiring added {:.0f} to {:.0f} log points to prices '
            || 'by {}, depending on our assumptions, when they stood {:.1f} above trend. The model '
            || 'that matches every price gives {:.1f}.',
            ranges.ci_low, ranges.ci_high, chosen.year, chosen.data_inflation_pp, estimates.estimate
        ) as finding
    from estimates
    inner join chosen on estimates.specification = 'saturated_' || chosen.year
    cross join ranges
    where estimates.parameter = 'wall_contribution_pp'
)

{{ stack_headlines('wall', ['wall']) }}
