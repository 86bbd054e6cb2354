-- One row per row of QCEW, with the first rule that drops it.
{{ config(materialized='plain_view') }}

select
    *,
    case
        when area != 'US000' then 'not_national'
        when own_code != 5 then 'not_private'
        when agglvl_code != 18 or size_code != 0 then 'not_six_digit'
    end as dropped_by_rule
from {{ ref('stg_bls__qcew') }}
