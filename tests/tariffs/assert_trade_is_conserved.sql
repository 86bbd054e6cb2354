-- Every dollar is mapped or reported as unmapped, and no commodity's shares exceed one.
with

read as (
    select
        trade_year,
        sum(value_usd) as read_usd
    from {{ ref('int_trade_lines_classified') }}
    where set_aside_as is null
    group by trade_year
),

shares as (select * from {{ ref('trade_shares') }}),

published as (
    select
        trade_year,
        value_usd
    from shares
    union all
    select
        trade_year,
        value_usd
    from {{ ref('trade_unmapped') }}
)

select
    trade_year,
    'dollars' as what,
    sum(published.value_usd) / min(read.read_usd) as ratio
from read
left join published using (trade_year)
group by trade_year
having not coalesce(abs(ratio - 1) < 1e-9, false)

union all
select
    trade_year,
    commodity_code as what,
    sum(import_share) as ratio
from shares
group by trade_year, commodity_code, denominator
having ratio > 1 + 1e-9 or (denominator = 'trade' and ratio < 1 - 1e-9)
