-- One row per product list, HTS code and run of days.
with

assembled as (select * from {{ ref('int_product_lists_assembled') }}),

stacked as (
    select * from assembled
    union all by name
    select
        *,
        'trackers' as source
    from {{ ref('int_china_lists_taken_back') }}
    anti join assembled using (list)
)

select
    list,
    hts,
    first_day,
    last_day,
    source
from stacked
where exists (select 1 from {{ ref('trade_years') }})
order by all
