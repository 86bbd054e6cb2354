-- Choose the rows of duties so that each month is counted once. We keep its finest level of NAICS,
-- and its world total if it has one.
with duties as (
    select
        *,
        country_code is null or regexp_full_match(country_code, '[1-9]\d{3}') as is_place,
        regexp_full_match(naics, '\d{3}[\dX]{0,3}') as is_industry,
        len(naics) as digits
    from {{ ref('stg_census__duties') }}
)

select
    month,
    naics,
    digits,
    country_code,
    value_usd,
    duty_usd,
    case
        when not is_place then 1
        when not is_industry then 2
        when digits < max(digits) filter (is_place and is_industry) over (partition by month) then 3
        when
            country_code is not null
            and bool_or(country_code is null) over (partition by month, digits)
            then 4
    end as dropped_by_rule
from duties
