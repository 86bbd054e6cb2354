-- One row per published figure, beside ours.
with

totals as (select * from {{ ref('import_content_totals') }}),

content as (select * from {{ ref('import_content') }}),

categories as (select * from {{ ref('pce_categories') }}),

scenarios as (select * from {{ ref('tariff_totals') }}),

by_country as (select * from {{ ref('tariff_by_country') }}),

passthrough as (select * from {{ ref('tariff_passthrough') }}),

estimates as (select * from {{ ref('tariffs_estimates') }}),

all_consumption as (
    select
        unnest([
            'import_content_direct_pct', 'import_content_indirect_pct', 'import_content_total_pct'
        ]) as figure,
        unnest([direct_pct, indirect_pct, total_pct]) as ours,
        true as is_same_data
    from totals
    where level = 'summary' and year = 2023 and markup = 'constant_dollar'
),

-- The paper uses interpolated detail. Without it, the summary level stands in.
pharmaceuticals as (
    select
        content.level,
        100 * sum(content.pce_weight * content.direct) as direct_pct,
        100 * sum(content.pce_weight * content.indirect) as indirect_pct
    from content
    inner join categories using (level, pce_line)
    where
        content.year = 2023
        and content.markup = 'constant_dollar'
        and categories.pce_group ilike 'pharmaceutical and other medical products%'
    group by content.level
    order by content.level
    limit 1
),

tariffs_2018 as (
    select * from passthrough
    where
        scenario = '{{ var("tariffs_2018_scenario") }}'
        and grouped_by != 'line' and term = 'passthrough'
),

regressions as (
    select
        'passthrough_' || pce_type || if(grouped_by = 'summed', '_summed_', '_')
        || markup || unnest(['', '_std_error']) as figure,
        unnest([estimate, std_error]) as ours,
        false as is_same_data,
        n_categories as n_groups,
        if(
            count(*) over variants = 2
            and max(estimate) over variants - min(estimate) over variants < 1e-9,
            'Each has the price of one line here, so summing and averaging lines agree.',
            null
        ) as remark
    from tariffs_2018
    window variants as (partition by pce_type, markup)
    union all by name
    select
        'event_study_direct' as figure,
        avg(events.estimate order by events.month) as ours,
        false as is_same_data,
        max(tariffs_2018.n_categories) as n_groups
    from {{ ref('tariff_event_study') }} as events
    inner join tariffs_2018 using (scenario, markup, grouped_by)
    where
        (markup, grouped_by, tariffs_2018.pce_type) = ('constant_percent', 'group', 'goods')
        and events.channel = 'direct' and events.month >= '2018-09-01'
),

figures as (
    select * from all_consumption
    union all
    select
        unnest(['pharmaceuticals_direct_pct', 'pharmaceuticals_indirect_pct']) as figure,
        unnest([direct_pct, indirect_pct]) as ours,
        level = 'detail' as is_same_data
    from pharmaceuticals
    union all
    select
        if(scenario = '{{ var("tariffs_2018_scenario") }}', 'tariffs_2018', scenario)
        || '_' || markup || '_pp' as figure,
        total_pp as ours,
        (scenario, level, year, denominator) = ('all_goods_10', 'detail', 2023, 'trade')
            as is_same_data
    from scenarios
    where path = 'built in' or scenario = '{{ var("tariffs_2018_scenario") }}'
    union all
    select
        'china_10_exempt_content_' || markup || '_pp' as figure,
        total_pp as ours,
        false as is_same_data
    from by_country
    where scenario = 'all_goods_10_exempt_content' and country_code = '5700'
    union all
    select
        parameter as figure,
        estimate as ours,
        false as is_same_data
    from estimates
    where specification = 'forecast_constant_percent'
    union all
    select
        figure,
        ours,
        false as is_same_data
    from {{ ref('int_policy_figures_listed') }}
    union all by name
    select * from regressions
)

{{ beside_published('tariffs', 'figures') }}
