select
    country_code,
    hts,
    exempt_share
from {{ ref('int_trade_exemptions_dated') }}
where last_day is null
