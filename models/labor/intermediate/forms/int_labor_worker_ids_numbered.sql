-- One row per worker or filer, with a number in the order of their ids. Sorting and grouping are
-- several times quicker on integers than on text, so the large models do both by these keys.
with ids as (
    select worker_id from {{ ref('stg_tax__w2') }}
    union
    select worker_id from {{ ref('stg_tax__f1040') }}
    union
    select worker_id from {{ ref('stg_labor__worker_years') }}
)

select
    worker_id,
    (row_number() over (order by worker_id))::integer as worker_key
from ids
