-- Each worker's best-paying employer in each year. The rows are stored in order of worker, which
-- makes every later step quicker, whatever the order of the files.
with

jobs as (
    select
        worker_key,
        year,
        firm_number,
        coalesce(sum(wages_usd), 0) as wages_usd
    from {{ ref('stg_tax__w2') }}
    inner join {{ ref('int_labor_worker_ids_numbered') }} using (worker_id)
    inner join {{ ref('int_labor_firm_ids_numbered') }} using (firm_id)
    group by all
),

-- Windows by worker are quicker than windows by worker and year.
ranked as (
    select
        *,
        sum(wages_usd) over (
            partition by worker_key order by year range between current row and current row
        ) as all_wages_usd,
        lag(year) over (
            partition by worker_key order by year asc, wages_usd desc, firm_number asc
        ) as year_before
    from jobs
)

select * exclude (year_before)
from ranked
where coalesce(year_before < year, true)
order by worker_key, year
