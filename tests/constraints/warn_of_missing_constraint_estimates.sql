{{ config(severity='warn') }}

select estimate || ': ' || notice as problem from {{ ref('constraints_notices') }}
where is_warning
