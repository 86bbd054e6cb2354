-- One row per scenario and basket: the products to which the same rows apply on the same days. A
-- basket is named by its first code. Rates are then worked out for each basket and country, and not
-- for each of some 200,000 lines of trade.
with

rules as (
    select distinct
        scenario,
        trade_year,
        goods
    from {{ ref('int_tariff_rules_parsed') }}
),

codes as (select * from {{ ref('int_tariff_codes_found') }}),

products as (
    select distinct
        trade_year,
        hts
    from {{ ref('trade_shares') }}
),

lengths as (
    select distinct
        trade_year,
        len(code) as digits
    from codes
),

prefixes as (
    select
        products.*,
        left(products.hts, lengths.digits) as code
    from products
    inner join lengths using (trade_year)
    where len(products.hts) >= lengths.digits
),

reached as (
    select
        rules.scenario,
        prefixes.hts,
        list_sort(list({
            'goods': goods,
            'digits': codes.digits,
            'first_day': codes.first_day,
            'next_day': codes.next_day
        })) as reached_by
    from rules
    inner join codes using (trade_year, goods)
    inner join prefixes using (trade_year, code)
    group by all
)

select
    scenario,
    min(hts) as basket,
    reached_by,
    list(hts order by hts) as products
from reached
group by scenario, reached_by
