-- One row per dated scenario, markup, grouping, category and month of the scenario's window, with
-- predicted and actual inflation. us_policy, and scenarios based on it, are left out.
{{ config(meta={'cached_per': 'scenario'}) }}

with

scenarios as (
    select * from {{ ref('int_tariff_scenarios_dated') }}
    where first_date is not null and policy_current_to is null
),

content as (select * from {{ ref('import_content') }}),

members as (select * from {{ ref('int_pce_prices_matched') }}),

bridge as (select * from {{ ref('int_pce_bridge_combined') }}),

wages as (select * from {{ ref('int_commodity_wages_matched') }}),

prices as (
    select distinct
        series_code,
        month,
        price_index
    from {{ ref('stg_bea__pce_prices') }}
    where price_index > 0
),

-- The waves inside the window count as one shock, in the month of the first.
months as (
    select
        scenarios.scenario,
        (date_trunc('month', scenarios.first_date) + to_months(offsets.n::integer))::date as month,
        offsets.n >= 0 as is_post
    from scenarios
    cross join
        generate_series(
            -{{ var('passthrough_months_before') }}, {{ var('passthrough_months_after') }}
        ) as offsets (n)
),

-- Its rates are those at the end of the window, or the last in force if all of them end before.
days as (
    select
        scenario,
        least(last_day(max(months.month)), scenarios.own_day) as day
    from months
    inner join scenarios using (scenario)
    group by scenario, scenarios.own_day
),

import_prices as (
    {{ rises_on('days', ['scenario']) }}
),

line_prices as (
    {{ price_imports(
        'import_prices inner join scenarios using (scenario)', ['scenario', 'pce_line']
    ) }}
),

predictions as (
    select
        scenarios.scenario,
        content.markup,
        members.grouped_by,
        members.pce_type,
        members.category,
        members.series_code,
        sum(content.pce_weight * coalesce(line_prices.direct_pct, 0))
        / nullif(sum(content.pce_weight), 0) as direct_pct,
        sum(content.pce_weight * coalesce(line_prices.indirect_pct, 0))
        / nullif(sum(content.pce_weight), 0) as indirect_pct
    from scenarios
    inner join content using (level, year)
    inner join members using (pce_line)
    left join line_prices using (scenario, markup, pce_line)
    group by all
),

-- A category's wage is that of the commodities in it, weighted by their producers' value.
lagged_wages as (
    select
        scenarios.scenario,
        members.grouped_by,
        members.category,
        months.month,
        sum(abs(bridge.producers_musd) * wages.wage_growth_pct)
        / nullif(sum(abs(bridge.producers_musd)), 0) as wage_growth_pct
    from scenarios
    inner join months using (scenario)
    inner join bridge using (level, year)
    inner join members using (pce_line)
    inner join wages
        on
            bridge.commodity_code = wages.commodity_code
            and wages.month = months.month - interval 1 month
    group by all
),

-- The paper seems to add up a group's lines, where we average them. `summed` does as it seems to.
lines as (
    select
        own.category as line_category,
        wholes.* replace ('summed' as grouped_by)
    from members as own
    inner join members as wholes using (pce_line)
    where own.grouped_by = 'line' and wholes.grouped_by = 'group'
),

all_predictions as (
    select * from predictions
    union all by name
    select
        predictions.scenario,
        predictions.markup,
        lines.grouped_by,
        lines.pce_type,
        lines.category,
        lines.series_code,
        sum(predictions.direct_pct) as direct_pct,
        sum(predictions.indirect_pct) as indirect_pct
    from predictions
    inner join lines on predictions.category = lines.line_category
    where predictions.grouped_by = 'line'
    group by all
),

all_wages as (
    select * from lagged_wages
    union all by name
    select
        lagged_wages.scenario,
        lines.grouped_by,
        lines.category,
        lagged_wages.month,
        sum(lagged_wages.wage_growth_pct) as wage_growth_pct
    from lagged_wages
    inner join lines on lagged_wages.category = lines.line_category
    where lagged_wages.grouped_by = 'line'
    group by all
)

select
    predictions.* exclude (series_code),
    months.month,
    months.is_post,
    100 * (now.price_index / year_before.price_index - 1) as inflation_pct,
    lagged_wages.wage_growth_pct,
    predictions.series_code is not null as has_series
from all_predictions as predictions
inner join months using (scenario)
left join all_wages as lagged_wages using (scenario, grouped_by, category, month)
left join prices as now on predictions.series_code = now.series_code and months.month = now.month
left join prices as year_before
    on
        predictions.series_code = year_before.series_code
        and year_before.month = months.month - interval 1 year
