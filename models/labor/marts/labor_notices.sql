with

gaps as (select * from {{ ref('int_labor_gaps_listed') }}),

doubts as (select * from {{ ref('int_labor_doubts_listed') }}),

withheld as (
    {{ disclosure_notices('est_labor_disclosure', keys=[notice('disclosure', warns=false)]) }}
)

{{ stack_notices('labor', ['gaps', 'doubts', 'withheld']) }}
