select
    tax_year as year,
    tin as worker_id,
    ein as firm_id,
    box1 as wages_usd,
    box3 as social_security_wages_usd,
    box5 as medicare_wages_usd
from {{ ref('raw_tax_w2') }}
