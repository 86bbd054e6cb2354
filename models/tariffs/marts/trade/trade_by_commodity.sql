-- One row per year of trade and commodity, with its imports beside BEA's.
select
    trade_year,
    commodity_code,
    trade_usd as value_usd,
    bea_usd,
    is_capped
from {{ ref('int_trade_denominators_chosen') }}
order by trade_year, commodity_code
