{{ config(materialized='plain_view') }}

with

selected as (select * from {{ ref('int_labor_rows_selected') }}),

runs as (select * from {{ ref('int_stayer_runs_merged') }}),

movers as (
    select worker_id from {{ ref('int_labor_rows_selected') }}
    group by worker_id
    having min(firm_id) != max(firm_id)
)

select
    selected.*,
    movers.worker_id is not null as is_mover,
    runs.worker_id is not null as is_stayer
from selected
left join movers on selected.worker_id = movers.worker_id
left join runs
    on
        selected.worker_id = runs.worker_id
        and selected.year between runs.first_year and runs.last_year
