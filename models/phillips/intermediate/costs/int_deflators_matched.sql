-- One row per industry and quarter, with the log prices of its labor, materials and capital. An
-- industry uses the most detailed code that the table has for it, in all years, and a value holds
-- for up to a year. Without one, the manufacturing price index deflates all three.
with

deflators as (select * from {{ ref('stg_prodcom__deflators') }}),

manufacturing as (
    select * from {{ ref('int_price_indexes_chained') }}
    where level = 'manufacturing'
),

industries as (
    select distinct
        industry,
        sector
    from {{ ref('int_firms_placed') }}
),

listed as (select list(distinct industry) as known from deflators),

codes as (
    select
        industry,
        list_filter(
            [industry, left(industry, 2), sector, 'ALL'], lambda code: list_contains(known, code)
        )[1] as code
    from industries
    cross join listed
),

wanted as (
    select
        codes.*,
        manufacturing.t,
        manufacturing.log_index
    from codes
    cross join manufacturing
)

select
    wanted.industry,
    wanted.t,
    {% for name in ['labor_price', 'materials_price', 'capital_price'] %}
        case
            when wanted.code is null then wanted.log_index
            when wanted.t - deflators.t < 4 then {{ log_if_positive('deflators.' ~ name) }}
        end as {{ name }},
    {% endfor %}
    wanted.code is not null as has_deflator
from wanted
asof left join deflators on wanted.code = deflators.industry and wanted.t >= deflators.t
