-- One row per worker and year of the W-2s, with the best-paying employer, real earnings there and
-- in all, age and sex.
{{ config(materialized='plain_view') }}

with

jobs as (select * from {{ ref('int_tax_jobs_chosen') }}),

people as (
    select * from {{ ref('int_labor_worker_ids_numbered') }}
    inner join {{ ref('stg_tax__dm1') }} using (worker_id)
),

deflators as (select * from {{ ref('int_tax_deflators_based') }})

select
    jobs.worker_key,
    jobs.year,
    jobs.firm_number,
    jobs.wages_usd,
    jobs.wages_usd * deflators.to_real as earnings_usd,
    jobs.all_wages_usd * deflators.to_real as all_earnings_usd,
    jobs.year - people.birth_year as age,
    people.sex
from jobs
left join deflators using (year)
left join people using (worker_key)
