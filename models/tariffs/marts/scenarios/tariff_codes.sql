-- One row per scenario, list, HTS code and status, for codes with no mapped trade as written.
with

rules as (
    select distinct
        scenario,
        goods,
        list
    from {{ ref('int_tariff_rules_parsed') }}
),

codes as (
    select * from {{ ref('int_tariff_codes_found') }}
    where status != 'traded'
)

select
    rules.scenario,
    rules.list,
    codes.written_code as hts,
    codes.trade_year,
    codes.status,
    string_agg(distinct codes.code, ' ' order by codes.code) filter (codes.mended_as is not null)
        as read_as,
    min(codes.nearest_code) filter (codes.mended_as is null) as nearest_code
from rules
inner join codes using (scenario, goods)
group by all
order by all
