{{ config(materialized='view') }}

-- Each row once for each period and earnings floor that holds it. Floor -1 is the baseline.
with

judged as (
    select * from {{ ref('int_labor_rows_judged') }}
    where dropped_by_rule is null
),

periods as (select * from {{ ref('int_labor_periods_listed') }}),

floors as (
    select
        unnest(list_append(list_distinct({{ var('labor_earnings_floors') }}::double[]), -1))
            as floor_usd
)

select
    periods.period,
    floors.floor_usd,
    judged.worker_id,
    judged.firm_id,
    judged.year,
    judged.age,
    judged.log_pay
from judged
inner join periods on judged.year between periods.first_year and periods.last_year
cross join floors
where
    if(
        floors.floor_usd < 0,
        judged.floor_usd = 0 or judged.earnings_usd >= judged.floor_usd,
        judged.earnings_usd >= floors.floor_usd
    )
