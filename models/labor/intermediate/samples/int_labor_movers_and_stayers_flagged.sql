-- One row per worker and year of the full sample. A worker `is_mover` if they have several firms
-- over all years, and a row `is_stayer` if it lies in a stayer's spell.
{{ config(materialized='plain_view') }}

with

selected as (select * from {{ ref('int_labor_full_sample_selected') }}),

runs as (select * from {{ ref('int_stayer_runs_merged') }}),

movers as (
    select worker_key from {{ ref('int_labor_full_sample_selected') }}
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
