-- One row per old HTS code and code that replaced it.
select
    old_hts,
    new_hts
from {{ ref('stg_policy__hts_changes') }}
where old_hts != new_hts
order by all
