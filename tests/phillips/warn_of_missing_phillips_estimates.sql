{{ config(severity='warn') }}

select estimate || ': ' || notice as problem from {{ ref('phillips_notices') }}
where is_warning
