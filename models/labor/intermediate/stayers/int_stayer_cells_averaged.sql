-- One row per group of stayers, firm and window, with their mean growth in pay. All of a firm's
-- stayers share its value added, so the slopes need only this mean. A row is left out if its group
-- is unknown, or its measure of value added is not positive in a year that is used.
with

firms as (select * from {{ ref('int_stayer_firms_averaged') }}),

worker_groups as (select * from {{ ref('int_stayer_groups_averaged') }}),

windows as (select * from {{ ref('int_stayer_windows_opened') }}),

markets as (
    select
        market,
        broad_market
    from {{ ref('int_labor_markets_summed') }}
),

-- Sizes are ranked in single precision, so that firms of equal weight tie.
firm_groups as (
    select
        firm_id,
        first_year,
        n_spells,
        weight,
        pay_5 - pay_4 as pay_growth,
        pay_7 - pay_2 as pay_long_change,
        unnest([
            'all', 'broad_market', 'size', 'ownership', 'measure', 'measure', 'measure'
        ]) as dimension,
        unnest([
            'all',
            broad_market,
            if(
                {{ is_past_half(
                    'sum(weight) over (partition by first_year order by weight::float desc)',
                    'sum(weight) over (partition by first_year)',
                ) }}, 'small', 'large'
            ),
            case is_multinational when true then 'multinational' when false then 'domestic' end,
            'net_value_added', 'ebitd', 'operating_profits'
        ]) as subgroup
    from firms
    inner join windows using (firm_id, first_year)
    inner join markets using (market)
),

all_groups as (
    select * from worker_groups
    union all by name
    select * from firm_groups
),

measured as (
    select
        all_groups.*,
        {% for change in ['growth', 'long_change'] %}
            case if(dimension = 'measure', subgroup, null)
                {% for name in ['net_value_added', 'ebitd', 'operating_profits'] %}
                    when '{{ name }}' then windows.{{ name }}_{{ change }}
                {% endfor %}
                else windows.value_added_{{ change }}
            end as value_added_{{ change }},
        {% endfor %}
        windows.market
    from all_groups
    inner join windows using (firm_id, first_year)
)

select * from measured
where subgroup is not null and value_added_growth + value_added_long_change is not null
