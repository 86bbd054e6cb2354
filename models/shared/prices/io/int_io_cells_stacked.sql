-- One row per level, year, matrix and cell of the Use, Make and Import tables.
{{ config(materialized='plain_view') }}

select
    'Use table' as matrix,
    *
from {{ ref('stg_bea__use') }}
union all
select
    'Make table' as matrix,
    *
from {{ ref('stg_bea__make') }}
union all
select
    'import matrix' as matrix,
    *
from {{ ref('stg_bea__imports') }}
