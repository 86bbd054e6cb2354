with

sensitivity as (select * from {{ ref('import_sensitivity') }}),

categories as (select * from {{ ref('int_pce_categories_marked_up') }}),

lines as (select * from {{ ref('int_pce_lines_matched') }}),

markups as (select * from {{ ref('int_markups_listed') }}),

summed_over_commodities as (
    select
        level,
        year,
        markup,
        pce_line,
        sum(direct order by commodity_code) as direct,
        sum(indirect order by commodity_code) as indirect
    from sensitivity
    group by all
)

select
    categories.level,
    categories.year,
    markups.markup,
    categories.pce_line,
    lines.pce_category,
    categories.pce_weight,
    coalesce(summed.direct, 0) as direct,
    coalesce(summed.indirect, 0) as indirect
from categories
cross join markups
inner join lines using (level, pce_line)
left join summed_over_commodities as summed using (level, year, markup, pce_line)
order by all
