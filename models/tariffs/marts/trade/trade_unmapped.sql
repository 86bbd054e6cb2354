-- One row per year of trade, HTS code and NAICS code whose imports map to no commodity.
select
    trade_year,
    hts,
    naics,
    mapping as reason,
    sum(value_usd order by value_usd) as value_usd
from {{ ref('int_trade_lines_mapped') }}
where commodity_code is null
group by all
order by trade_year asc, value_usd desc, hts asc
