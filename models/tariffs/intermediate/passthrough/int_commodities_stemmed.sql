-- One row per commodity, with its stem: the longest NAICS code that contains all of it. For a
-- commodity made up of 11111 and 11112, it is 1111.
with

links as (select * from {{ ref('int_commodities_linked_to_naics') }}),

commodities as (
    select distinct
        level,
        commodity_code
    from {{ ref('int_io_commodities_totaled') }}
    semi join {{ ref('int_tariff_years_listed') }} using (level)
),

extremes as (
    select
        commodity_code,
        min(naics) as lowest,
        max(naics) as highest
    from links
    where not is_special
    group by commodity_code
)

select
    commodities.commodity_code,
    coalesce(list_max([
        left(extremes.lowest, n) for n in [1, 2, 3, 4, 5, 6]
        if left(extremes.lowest, n) = left(extremes.highest, n)
    ]), '') as naics_stem
from commodities
left join extremes using (commodity_code)
