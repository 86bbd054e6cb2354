{{ config(severity='warn') }}

select estimate || ': ' || notice as problem from {{ ref('wall_notices') }}
where is_warning
