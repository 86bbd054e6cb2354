-- The factor that turns each year's dollars into those of the base year. If there is no price index
-- at all, it is one.
with

cpi as (select * from {{ ref('stg_tax__cpi') }}),

years as (select year from {{ ref('int_tax_forms_counted') }}),

base as (
    select
        count(*) > 0 as has_index,
        max(price_index) filter (year = {{ var('labor_base_year') }}) as price_index
    from cpi
)

select
    years.year,
    if(base.has_index, base.price_index / nullif(cpi.price_index, 0), 1) as to_real
from years
cross join base
left join cpi using (year)
