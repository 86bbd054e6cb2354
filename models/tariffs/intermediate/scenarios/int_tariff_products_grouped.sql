-- One row per scenario and basket: the products to which the same rows apply on the same days. A
-- basket is named by its first code.
{{ config(meta={'cached_per': 'scenario'}) }}

with

reached as (
    select
        codes.scenario,
        codes.trade_year,
        codes.goods,
        codes.digits,
        codes.first_day,
        codes.next_day,
        unnest(prefixes.products) as hts
    from {{ ref('int_tariff_codes_found') }} as codes
    inner join {{ ref('int_tariff_prefixes_listed') }} as prefixes using (trade_year, code)
),

products as (
    select
        scenario,
        trade_year,
        hts,
        list_sort(list({
            'goods': goods, 'digits': digits, 'first_day': first_day, 'next_day': next_day
        })) as reached_by
    from reached
    group by all
)

select
    scenario,
    trade_year,
    min(hts) as basket,
    reached_by,
    list(hts order by hts) as products
from products
group by scenario, trade_year, reached_by
