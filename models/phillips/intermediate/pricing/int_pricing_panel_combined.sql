-- One row per firm, industry and period of the pricing equation's panel, in logs. A row needs a
-- price, a cost, a competitors' price and sales. If the user supplies a price panel, it replaces
-- the product records, and no sample rule is applied to it.
with

panel as (select * from {{ ref('int_price_panel_read') }}),

selected as (
    select * from {{ ref('int_firm_industries_selected') }}
    where dropped_by_rule is null and not exists (select 1 from panel)
),

measured as (select * from {{ ref('int_firm_quarters_measured') }}),

sectors as (select * from {{ ref('manufacturing_sectors') }}),

indexes as (
    select
        code as industry,
        t,
        log_index
    from {{ ref('int_price_indexes_chained') }}
    where level = 'industry'
),

-- With no sector given, NACE classes go by their division, and other codes make one sector.
own_rows as (
    select
        panel.source,
        panel.per_year,
        panel.firm_id,
        panel.industry,
        case
            when count(panel.sector) over () > 0
                then coalesce(regexp_replace(panel.sector, '^all$', 'all (given)'), 'unknown')
            when bool_and(regexp_full_match(panel.industry, '\d\d\.?\d\d')) over ()
                then coalesce(sectors.sector, left(panel.industry, 2))
            else 'all'
        end as sector,
        panel.t,
        panel.price,
        panel.cost,
        panel.competitors,
        exp(log_sales) as sales,
        log_sales - price as output,
        panel.demand_shock
    from panel
    left join sectors on left(panel.industry, 2) = sectors.division
),

-- Marginal cost is average variable cost over the short-run returns to scale.
recorded_rows as (
    select
        'records' as source,
        4 as per_year,
        selected.* exclude (competitors_change, dropped_by_rule),
        first(indexes.log_index - selected.competitors_change) over series
        + sum(selected.competitors_change) over series as competitors,
        selected.cost - {{ log_if_positive('measured.short_run_returns') }} as cost_variable_returns
    from selected
    left join measured using (firm_id, t)
    left join indexes using (industry, t)
    window series as (partition by firm_id, industry order by t)
),

whole_rows as (
    select
        *,
        hash(firm_id, industry) as series,
        -- The horizon is given in quarters. A yearly one keeps at least three leads.
        greatest(
            ceil({{ var('phillips_horizon') }} * per_year / 4)::integer, if(per_year = 1, 3, 1)
        ) as horizon,
        sales / sum(sales) over (partition by t) as sales_share
    from (
        select * from own_rows
        union all by name
        select * from recorded_rows
    ) as both_kinds
    where price + cost + competitors + sales is not null
)

-- A series has one weight in all periods, since a period's sales respond to that period's price.
select
    * exclude (sales_share),
    avg(sales_share) over (partition by series) as weight,
    coalesce(
        lag(t, 2) over in_series = t - 2
        and lead(t, horizon) over in_series = t + horizon,
        false
    ) as is_usable
from whole_rows
window in_series as (partition by series order by t)
