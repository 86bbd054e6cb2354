with ids as (
    select firm_id from {{ ref('stg_tax__w2') }}
    union
    select firm_id from {{ ref('stg_labor__worker_years') }}
)

select
    firm_id,
    (row_number() over (order by firm_id))::integer as firm_number
from ids
