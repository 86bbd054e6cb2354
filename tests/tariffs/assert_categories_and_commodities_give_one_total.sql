with

totals as (select * from {{ ref('import_content_totals') }}),

by_commodity as (
    select
        level,
        year,
        markup,
        100 * sum(direct + indirect) as commodities_pct
    from {{ ref('commodity_sensitivity') }}
    group by all
)

select
    level,
    year,
    markup,
    total_pct,
    commodities_pct
from totals
full join by_commodity using (level, year, markup)
where not coalesce(abs(total_pct - commodities_pct) < 1e-9, false)
