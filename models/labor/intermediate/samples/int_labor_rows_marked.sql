{{ config(materialized='plain_view') }}

with

selected as (select * from {{ ref('int_labor_rows_kept') }}),

runs as (select * from {{ ref('int_stayer_runs_merged') }}),

movers as (
    select worker_key from {{ ref('int_labor_rows_kept') }}
    group by worker_key
    having min(firm_number) != max(firm_number)
)

select
    selected.*,
    movers.worker_key is not null as is_mover,
    runs.worker_key is not null as is_stayer
from selected
left join movers on selected.worker_key = movers.worker_key
left join runs
    on
        selected.worker_key = runs.worker_key
        and selected.year between runs.first_year and runs.last_year
