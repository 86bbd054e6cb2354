-- One row per period, firm left and firm joined, if disclosure control releases the moves between
-- their quartiles. The tests of symmetry read only these, so none depends on a withheld cell.
{{ config(materialized='plain_view') }}

select * from {{ ref('int_labor_move_events_summed') }}
where {{ is_released_route() }}
