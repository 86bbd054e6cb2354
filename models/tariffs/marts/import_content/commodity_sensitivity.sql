-- One row per level, year, markup and commodity, with the effect of its import price on all PCE.
with

sensitivity as (select * from {{ ref('import_sensitivity') }}),

categories as (select * from {{ ref('int_pce_categories_marked_up') }}),

commodities as (select * from {{ ref('int_io_commodities_totaled') }}),

names as (select * from {{ ref('commodities') }}),

markups as (select * from {{ ref('int_markups_listed') }}),

weighted_over_categories as (
    select
        sensitivity.level,
        sensitivity.year,
        sensitivity.markup,
        sensitivity.commodity_code,
        sum(categories.pce_weight * sensitivity.direct order by pce_line) as direct,
        sum(categories.pce_weight * sensitivity.indirect order by pce_line) as indirect
    from sensitivity
    inner join categories using (level, year, pce_line)
    group by all
)

select
    commodities.level,
    commodities.year,
    markups.markup,
    commodities.commodity_code,
    names.commodity_name,
    coalesce(weighted.direct, 0) as direct,
    coalesce(weighted.indirect, 0) as indirect
from commodities
semi join categories using (level, year)
cross join markups
left join names using (level, commodity_code)
left join weighted_over_categories as weighted using (level, year, markup, commodity_code)
order by all
