with

shocks as (select * from {{ ref('int_duties_shocks_measured') }}),

tables as (select * from {{ ref('int_base_year_tables_chosen') }}),

sensitivity as (
    select * from {{ ref('import_sensitivity') }}
    semi join tables using (level, year)
),

content as (
    select * from {{ ref('import_content') }}
    semi join tables using (level, year)
),

months as (select distinct month from shocks),

price_rises as (
    select
        shocks.month,
        sensitivity.markup,
        sensitivity.pce_line,
        sum(shocks.price_rise_pct * (sensitivity.direct + sensitivity.indirect)) as price_pct
    from shocks
    inner join sensitivity using (commodity_code)
    group by all
)

select
    month,
    markup,
    pce_line,
    content.level,
    content.pce_category,
    content.pce_weight,
    coalesce(price_rises.price_pct, 0) as price_pct,
    content.pce_weight * coalesce(price_rises.price_pct, 0) as total_pp
from months
cross join content
left join price_rises using (month, markup, pce_line)
order by month, markup, pce_line
