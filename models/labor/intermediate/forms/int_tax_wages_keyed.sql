-- One row per W-2, with numbers in place of its ids. The rows are stored in order of worker, which
-- makes every later step quicker, whatever the order of the files.
select
    worker_key,
    year,
    firm_number,
    coalesce(w2.wages_usd, 0) as wages_usd,
    -- Boxes 3 and 5 are kept as their excess over box 1, which is mostly nothing.
    social_security_wages_usd - coalesce(w2.wages_usd, 0) as social_security_excess_usd,
    medicare_wages_usd - coalesce(w2.wages_usd, 0) as medicare_excess_usd
from {{ ref('stg_tax__w2') }} as w2
inner join {{ ref('int_labor_worker_ids_numbered') }} using (worker_id)
inner join {{ ref('int_labor_firm_ids_numbered') }} using (firm_id)
order by worker_key, year
