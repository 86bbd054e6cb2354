{{ config(severity='warn') }}

select notice as problem from {{ ref('int_io_notices_listed') }}
