{{ config(severity='warn') }}

select estimate || ': ' || notice as problem from {{ ref('inflation_notices') }}
where is_warning
