-- One row per period, worker and year of the full sample, with log pay net of the leave-out set's
-- controls.
--
-- A joint fit gives that set slopes of its own. The models of this folder take those out of pay, so
-- that every estimator on the set decomposes the same variance. They have no rows for a period
-- whose controls are fitted before the effects.
{{ config(materialized='plain_view') }}

{{ net_pay(is_refitted=true) }}
