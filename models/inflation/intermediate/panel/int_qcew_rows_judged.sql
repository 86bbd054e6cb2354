{{ config(materialized='plain_view') }}

select
    *,
    case
        when area != 'US000' then 1
        when own_code != 5 then 2
        when agglvl_code != 18 or size_code != 0 then 3
    end as dropped_by_rule
from {{ ref('stg_bls__qcew') }}
