-- One row per country, traded HTS code and set of exempt shares.
select
    country_code,
    hts,
    first_day,
    last_day,
    dated,
    exempt_share
from {{ ref('int_trade_exemptions_dated') }}
order by all
