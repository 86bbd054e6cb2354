{{ config(materialized='plain_view') }}

with

jobs as (select * from {{ ref('int_tax_jobs_chosen') }}),

people as (
    select * from {{ ref('int_labor_worker_ids_numbered') }}
    left join {{ ref('stg_tax__dm1') }} using (worker_id)
),

firms as (select * from {{ ref('int_labor_firm_ids_numbered') }}),

deflators as (select * from {{ ref('int_tax_deflators_based') }})

select
    people.worker_id,
    jobs.year,
    firms.firm_id,
    jobs.wages_usd * deflators.to_real as earnings_usd,
    jobs.all_wages_usd * deflators.to_real as all_earnings_usd,
    jobs.year - people.birth_year as age,
    people.sex,
    jobs.worker_key,
    jobs.firm_number
from jobs
left join deflators using (year)
left join people using (worker_key)
left join firms using (firm_number)
