-- Each worker's best-paying employer in each year. The rows are stored in order of worker, which
-- makes every later step quicker, whatever the order of the files.
with jobs as (
    select
        worker_key,
        year,
        firm_number,
        coalesce(sum(wages_usd), 0) as wages_usd
    from {{ ref('stg_tax__w2') }}
    inner join {{ ref('int_labor_worker_ids_numbered') }} using (worker_id)
    inner join {{ ref('int_labor_firm_ids_numbered') }} using (firm_id)
    group by all
)

select
    *,
    sum(wages_usd) over by_pay as all_wages_usd
from jobs
window by_pay as (
    partition by worker_key, year order by wages_usd desc, firm_number asc
    rows between unbounded preceding and unbounded following
)
qualify first_value(firm_number) over by_pay = firm_number
order by worker_key, year
