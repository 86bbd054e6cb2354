-- One row per firm of the W-2s or of the user's panel, with a number in the order of their ids.
with ids as (
    select firm_id from {{ ref('stg_tax__w2') }}
    union
    select firm_id from {{ ref('stg_labor__worker_years') }}
)

select
    firm_id,
    (row_number() over (order by firm_id))::integer as firm_number
from ids
