-- One row per scenario row that matches no mapped trade, with the reason.
with

rules as (select * from {{ ref('int_tariff_rules_parsed') }}),

matches as (select * from {{ ref('int_tariff_targets_matched') }}),

codes as (select * from {{ ref('int_tariff_codes_found') }}),

unmapped as (select * from {{ ref('trade_unmapped') }}),

products as (
    select distinct
        trade_year,
        hts
    from {{ ref('trade_shares') }}
),

unmatched as (
    select * from rules
    anti join matches using (scenario, country_code, goods)
),

shorter_codes as (
    select distinct
        unmatched.scenario,
        unmatched.source_row
    from unmatched
    inner join products using (trade_year)
    where
        products.hts in (left(unmatched.prefix, 8), left(unmatched.prefix, 6))
        and len(products.hts) < len(unmatched.prefix)
),

unmapped_codes as (
    select distinct
        unmatched.scenario,
        unmatched.source_row
    from unmatched
    inner join unmapped using (trade_year)
    where unmatched.prefix != '' and starts_with(unmapped.hts, unmatched.prefix)
)

select
    unmatched.*,
    case
        when shorter_codes.scenario is not null then 'finer than the trade data'
        when unmapped_codes.scenario is not null then 'unmapped trade'
        else 'no trade'
    end as reason,
    (
        select min(codes.nearest_code) from codes
        where codes.scenario = unmatched.scenario and codes.goods = unmatched.prefix
    ) as nearest_code
from unmatched
left join shorter_codes using (scenario, source_row)
left join unmapped_codes using (scenario, source_row)
