-- The earnings floor is in dollars of the base year, so nominal pay cannot be held to it.
{% set base_year = var('labor_base_year') %}

with

deflators as (select * from {{ ref('int_tax_deflators_based') }}),

cpi as (select * from {{ ref('stg_tax__cpi') }})

select
    format(
        '{}: pay of {} cannot be put in dollars of {{ base_year }}. Give a positive index for each '
        || 'of these years and for {{ base_year }}, or set labor_base_year.',
        (select min(cpi.path) from cpi), string_agg(year, ', ' order by year)
    ) as problem
from deflators
where to_real is null
having count(*) > 0

union all
select
    format(
        'tax/cpi is missing. The earnings floor is in dollars of {{ base_year }}, and the forms '
        || 'have pay of {}. Add the table cpi (year, index). If the amounts are already real, '
        || 'give every year the same index.',
        string_agg(year, ', ' order by year)
    ) as problem
from deflators
where
    year != {{ base_year }} and {{ var('labor_earnings_floor') }} > 0
    and not exists (select 1 from cpi)
having count(*) > 0
