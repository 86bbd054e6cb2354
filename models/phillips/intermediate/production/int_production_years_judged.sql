-- One row per firm and year, in logs, with the first sample rule for production functions that
-- drops it. If the user supplies a panel, it replaces the records. A break in a firm's price index
-- starts a new series, because measured output jumps there.
with

panel as (select * from {{ ref('int_production_panel_read') }}),

quarters as (
    select * from {{ ref('int_firm_quarters_costed') }}
    where not exists (select 1 from panel)
),

-- A price that is the same for all firms in a year is only a deflator, and is left out.
own_years as (
    select
        * replace (if(bool_or(varies) over (partition by sector), price, null) as price),
        firm_id as series,
        sector as industry,
        compared.price is not null and not bool_or(varies) over (partition by sector)
            as has_deflator
    from (
        select
            *,
            stddev_pop(price) over (partition by sector, year) > 1e-6 as varies
        from panel
    ) as compared
),

recorded_years as (
    select
        'records' as source,
        firm_id || ' ' || min(run) as series,
        firm_id,
        t // 4 as year,
        sector,
        industry,
        {% for name in ['output', 'labor', 'capital', 'materials'] %}
            if(count({{ name }}) = 4, ln(avg(exp({{ name }}))), null) as {{ name }},
        {% endfor %}
        ln(sum(purchases_eur) / sum(turnover_eur)) as share,
        ln(sum(manufacturing_eur) / avg(exp(output))) as price,
        case
            when bool_or(is_excluded) then 'excluded_sector'
            when count(*) < 4 or min(run) != max(run) then 'broken_year'
            when min(manufacturing_share) < {{ var('phillips_min_manufacturing_share') }}
                then 'little_manufacturing'
            when max(cost) - min(cost) > {{ threshold('log_cost_jump') }} then 'cost_jump'
        end as dropped_by_rule
    from quarters
    group by firm_id, year, sector, industry
),

years as (
    select * from own_years
    union all by name
    select * from recorded_years
),

-- A sector is estimated with prices if most of its rows have one.
judged as (
    select
        * exclude (dropped_by_rule, varies),
        output + labor + capital + materials + share is not null as has_gross_output,
        avg((price is not null)::integer) over (partition by sector) > 0.5 as has_prices,
        case
            when dropped_by_rule is not null then dropped_by_rule
            when
                coalesce(output + materials, value_added + coalesce(materials, investment))
                + labor + capital is null
                or (source = 'records' and share is null)
                then 'input_missing'
            when has_prices and price is null then 'no_price'
        end as dropped_by_rule
    from years
)

select
    * exclude (given_share, has_prices, price),
    if(has_prices, price, null) as price,
    if(
        bool_and(given_share is not null) over (partition by sector, dropped_by_rule),
        given_share,
        output
        + judged.price
        - ln(sum(exp(output + judged.price) order by series) over (partition by industry, year))
    ) as market_share
from judged
