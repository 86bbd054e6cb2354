-- One row per year of the W-2s and 1040s, with the factor that turns its dollars into those of the
-- base year. With no price index at all the factor is one. assert_pay_can_be_deflated refuses that
-- if the earnings floor would then be applied to nominal pay.
with

cpi as (select * from {{ ref('stg_tax__cpi') }}),

-- A panel takes the place of the W-2s, but not of the households' returns.
years as (
    select year from {{ ref('int_tax_forms_counted') }}
    where not exists (select 1 from {{ ref('stg_labor__worker_years') }})
    union distinct
    select year from {{ ref('stg_tax__f1040') }}
),

base as (
    select
        count(*) > 0 as has_index,
        max(price_index) filter (year = {{ var('labor_base_year') }} and price_index > 0)
            as price_index
    from cpi
)

select
    years.year,
    if(base.has_index, base.price_index / cpi.price_index, 1) as to_real
from years
cross join base
left join cpi on years.year = cpi.year and cpi.price_index > 0
