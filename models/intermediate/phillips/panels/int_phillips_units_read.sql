-- Decide whether each column of a user's panel is in levels or in logs. The user's vars come first.
-- Otherwise a column that is often negative is in logs, one with a value above 60 is in levels, and
-- the share of materials settles output and materials. The default is levels.
{% set panels = {
    'production_panel': [
        'output', 'value_added', 'labor', 'capital', 'materials', 'investment', 'materials_share',
        'market_share', 'price_index',
    ],
    'price_panel': ['price_index', 'marginal_cost', 'competitor_price_index', 'sales'],
} %}

with

production as (
    select * replace (coalesce(labor, list_max(map_values(workers))) as labor)
    from {{ ref('stg_phillips__production_panel') }}
),

cells as (
    {% for panel, names in panels.items() %}
        select
            '{{ panel }}' as panel,
            path,
            unnest({{ names }}) as name,
            unnest([{{ names | join(', ') }}]) as value
        from {{ 'production' if loop.first else ref('stg_phillips__price_panel') }}
        {{ 'union all' if loop.first }}
    {% endfor %}
),

shapes as (
    select
        panel,
        name,
        min(path) as path,
        median(value) as middle,
        stddev({{ log_if_positive('value') }}) as log_spread,
        abs(skewness(value)) < abs(skewness({{ log_if_positive('value') }})) as is_shaped_like_logs,
        name not like '%share' and name != 'price_index' as is_quantity,
        case
            when list_contains({{ var('phillips_logs') }}::varchar[], name) then true
            when list_contains({{ var('phillips_levels') }}::varchar[], name) then false
            when list_contains({{ var('phillips_percents') }}::varchar[], name) then false
            when max(value) > 60 then false
            when avg((value < 0)::integer) > 0.1 and name not in ('investment', 'value_added')
                then true
            when name like '%share' then false
        end as is_known_log
    from cells
    where value is not null
    group by panel, name
),

ratios as (
    select
        var_pop(share - (materials - output)) as gap_as_logs,
        var_pop(share - {{ log_if_positive('materials / nullif(output, 0)') }}) as gap_as_levels
    from (
        select
            output,
            materials,
            if(shapes.is_known_log, materials_share, {{ log_if_positive('materials_share') }})
                as share
        from production
        inner join shapes on shapes.name = 'materials_share'
    ) as shares
),

evidence as (
    select
        shapes.*,
        coalesce(
            bool_or(is_known_log) filter (name in ('output', 'value_added', 'materials')) over own,
            case
                when panel = 'price_panel' then null
                when gap_as_logs < gap_as_levels / 4 then true
                when gap_as_levels < gap_as_logs / 4 then false
            end,
            nullif(bool_or(is_known_log) filter (name != 'sales') over own, false)
        ) as others_are_logs,
        max(log_spread) filter (middle > 20 and name != 'sales') over own as spread_of_levels
    from shapes
    cross join ratios
    window own as (partition by panel)
)

select
    panel,
    name,
    coalesce(is_known_log, others_are_logs and name != 'sales', false) as is_log,
    if(list_contains({{ var('phillips_percents') }}::varchar[], name), 100, 1) as divisor,
    path || ': ' || case
        when name like '%share' and not is_log and middle / divisor > 5
            then name || ' is far above one. If it is in percent, list it in phillips_percents.'
        when
            name = 'materials_share'
            and if(is_log, exp(middle), middle / divisor) not between 0.01 and 1
            then format(
                'the median materials_share is {:.2g}, which is no share of gross output. '
                || 'If output is value added, head it value_added and leave the share out.',
                if(is_log, exp(middle), middle / divisor)
            )
        when
            is_known_log is null and not is_log and if(
                panel = 'price_panel',
                name != 'sales' and middle between 3 and 8 and log_spread < spread_of_levels / 3.5,
                is_quantity and is_shaped_like_logs and middle > 1.5
                and (log_spread < 0.25 or spread_of_levels is not null)
            )
            then
                name || ' could be in logs or in levels. '
                || 'List it in phillips_logs or phillips_levels.'
    end as problem
from evidence
