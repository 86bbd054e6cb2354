{{ config(materialized='plain_view') }}

with

ids as (select * from {{ ref('int_labor_worker_ids_numbered') }}),

returns as (select * from {{ ref('stg_tax__f1040') }} inner join ids using (worker_id)),

w2 as (select * from {{ ref('stg_tax__w2') }} inner join ids using (worker_id)),

rates as (select * from {{ ref('payroll_taxes') }}),

deflators as (select * from {{ ref('int_tax_deflators_based') }}),

-- Box 1 stands in for boxes 3 and 5 where they are not given.
amounts as (
    {{ signed_lines('returns', 'worker_key', "'1040'") }}
    union all by name
    select
        worker_key,
        year,
        true as is_w2,
        coalesce(social_security_wages_usd, wages_usd) as social_security_wages_usd,
        coalesce(medicare_wages_usd, wages_usd) as medicare_wages_usd
    from w2
),

reported as (
    select
        worker_key,
        year,
        {{ spread_variables(['gross_income', 'capital_gains', 'benefits', 'income_tax']) }},
        coalesce(sum(social_security_wages_usd), 0) as social_security_usd,
        coalesce(sum(medicare_wages_usd), 0) as medicare_usd
    from amounts
    group by worker_key, year
    having bool_or(is_w2 is null)
),

-- A year outside the seed has no rates, and so no tax and no net income. Beside a panel there
-- may be no price index at all, and dollars are then taken as they are.
taxed as (
    select
        reported.*,
        if(exists (select 1 from deflators), deflators.to_real, 1) as to_real,
        reported.income_tax_usd
        + rates.social_security_rate
        * least(reported.social_security_usd, rates.social_security_cap_usd)
        + rates.medicare_rate * reported.medicare_usd as tax_usd
    from reported
    left join rates using (year)
    left join deflators using (year)
)

select
    worker_id,
    year,
    to_real * gross_income_usd as gross_usd,
    to_real * (gross_income_usd - coalesce(capital_gains_usd, 0)) as gross_less_gains_usd,
    to_real * tax_usd as federal_tax_usd,
    to_real * (gross_income_usd - tax_usd + coalesce(benefits_usd, 0)) as net_usd,
    worker_key
from taxed
left join ids using (worker_key)
