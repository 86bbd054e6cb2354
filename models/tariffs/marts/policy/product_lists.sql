-- One row per product list, HTS code and run of days.
select
    list,
    hts,
    first_day,
    last_day,
    source
from {{ ref('int_product_lists_assembled') }}
where exists (select 1 from {{ ref('trade_years') }})
order by all
