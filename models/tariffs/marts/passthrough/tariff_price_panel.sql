-- One row per dated scenario, markup, grouping, category and month that passes the sample rules.
select
    scenario,
    markup,
    grouped_by,
    category,
    month,
    pce_type,
    is_post,
    inflation_pct,
    direct_pct,
    indirect_pct,
    wage_growth_pct
from {{ ref('int_passthrough_panel_sampled') }}
where dropped_by_rule is null
order by all
