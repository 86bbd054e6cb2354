-- One row per level, outcome, event time and market, with the sums for the event study. The slope
-- on an indicator for growth above the median equals the gap between the upper and lower halves of
-- firms.
with events as (
    {% for outcome, name in {'earnings': 'pay', 'value_added': 'value_added'}.items() %}
        select
            level,
            market,
            '{{ outcome }}' as outcome,
            is_above_median::double as z,
            z as x,
            sum(paths.weight) as weight,
            unnest(range(-4, 4)) as event_time,
            unnest([
                {% for t in range(1, 9) %}
                    weighted_avg({{ name }}_{{ t }} - {{ name }}_2, paths.weight)
                    {{- ',' if not loop.last }}
                {% endfor %}
            ]) as y
        from {{ ref('int_stayer_paths_netted') }} as paths
        group by level, market, is_above_median
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    level,
    outcome,
    event_time::integer as event_time,
    market,
    {{ sum_weighted_moments() }}
from events
group by all
