-- One row per row of monthly duties, with the first rule that drops it. The rules count each month
-- once: they keep its finest level of NAICS, and its world total if it has one.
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
        when not is_place then 'country_group'
        when not is_industry then 'industry_total'
        when digits < max(digits) filter (is_place and is_industry) over (partition by month)
            then 'coarser_naics'
        when
            country_code is not null
            and bool_or(country_code is null) over (partition by month, digits)
            then 'counted_in_world'
    end as dropped_by_rule
from duties
