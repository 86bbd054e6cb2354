-- One row per worker and year of the W-2s, with the best-paying employer and nominal wages. Most
-- workers have only one employer, so only the others' jobs are ranked.
with

wages as not materialized (
    select * from {{ ref('int_tax_wages_keyed') }}
    where {{ in_slice('worker_key', 300) }}
),

years as materialized (
    select
        worker_key,
        year,
        min(firm_number) as firm_number,
        min(wages.firm_number) < max(wages.firm_number) as has_several,
        sum(wages_usd) as all_wages_usd,
        sum(social_security_excess_usd) as social_security_excess_usd,
        sum(medicare_excess_usd) as medicare_excess_usd
    from wages
    group by worker_key, year
),

contested as (
    select * from years
    where has_several
),

jobs as (
    select
        worker_key,
        year,
        firm_number,
        sum(wages_usd) as wages_usd
    from wages
    semi join contested using (worker_key, year)
    group by all
),

best as (
    select * from jobs
    qualify
        row_number() over (partition by worker_key, year order by wages_usd desc, firm_number asc)
        = 1
)

select
    worker_key,
    year,
    coalesce(best.firm_number, years.firm_number) as firm_number,
    coalesce(best.wages_usd, years.all_wages_usd) as wages_usd,
    years.all_wages_usd,
    years.social_security_excess_usd,
    years.medicare_excess_usd
from years
left join best using (worker_key, year)
order by worker_key, year
