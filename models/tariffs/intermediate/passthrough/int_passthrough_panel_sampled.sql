-- One row per dated scenario, markup, grouping, category and month, with the first sample rule that
-- drops it.
with

panel as (select * from {{ ref('int_passthrough_panel_joined') }}),

observed as (
    select
        *,
        inflation_pct is not null and direct_pct is not null and pce_type is not null as is_observed
    from panel
),

spanning as (
    select
        *,
        is_observed and count(distinct is_post) filter (is_observed) over (
            partition by scenario, markup, grouped_by, pce_type, category
        ) = 2 as spans_the_tariff
    from observed
),

-- The event study fits two slopes and an effect to each month, so a month needs more rows.
counted as (
    select
        *,
        spans_the_tariff and count(*) filter (spans_the_tariff) over (
            partition by scenario, markup, grouped_by, pce_type, month
        ) >= {{ threshold('fewest_categories') }} as is_in_full_month
    from spanning
),

judged as (
    select
        *,
        case
            when not has_series then 'no_series'
            when not is_observed then 'not_observed'
            when not spans_the_tariff then 'one_side_of_tariff'
            when not is_in_full_month then 'few_categories'
            when count(distinct is_post) filter (is_in_full_month) over (
                partition by scenario, markup, grouped_by, pce_type
            ) < 2 then 'few_categories'
        end as dropped_by_rule
    from counted
)

-- Wages are a control only where every row has one, so that they never change the sample.
select
    * exclude (wage_growth_pct, has_series, is_observed, spans_the_tariff, is_in_full_month),
    if(
        bool_and(wage_growth_pct is not null or dropped_by_rule is not null)
            over (partition by scenario, grouped_by),
        wage_growth_pct,
        null
    ) as wage_growth_pct
from judged
