-- One row per month and NAICS code, with the nation's imports and duties. The base year, which
-- needs all twelve months, also has rows with no month. A month is compared with it at the month's
-- own level of NAICS, so it is summed once for each such level (`digits`).
with

duties as (
    select * from {{ ref('int_duties_judged') }}
    inner join {{ ref('int_duties_months_covered') }} using (month)
    where dropped_by_rule is null and is_national
),

base as (
    select * from duties
    where year(month) = {{ var('tariff_base_year') }}
    qualify count(distinct month) over () = 12
),

coarsest as (select min(digits) as digits from base),

months as (
    select
        duties.* replace (least(duties.digits, coarsest.digits) as digits),
        false as is_base
    from duties
    inner join coarsest on coarsest.digits is not null
),

levels as (select distinct digits from months),

stacked as (
    select * from months
    union all by name
    select
        base.* replace (levels.digits as digits, null::date as month),
        true as is_base
    from base
    cross join levels
)

select
    is_base,
    month,
    digits,
    left(naics, digits) as naics,
    sum(value_usd) as value_usd,
    sum(duty_usd) as duty_usd
from stacked
group by all
