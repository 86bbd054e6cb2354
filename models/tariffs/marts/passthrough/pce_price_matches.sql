-- One row per grouping and category, with the price series that has its name.
with

matches as (select * from {{ ref('int_pce_prices_matched') }}),

prices as (select * from {{ ref('stg_bea__pce_prices') }})

select distinct
    grouped_by,
    category,
    series_code
from matches
where exists (select 1 from prices)
order by all
