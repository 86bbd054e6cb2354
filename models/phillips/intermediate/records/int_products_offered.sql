-- One row per domestic or foreign seller, quarter, product code and unit, with its sales at home. A
-- foreign competitor is a pair of a source country and an importing firm, and its products are CN
-- codes.
{{ config(materialized='plain_view') }}

select
    hash(firm_id) as seller,
    firm_id,
    null as country,
    t,
    'pc' as classification,
    pc8 as code,
    pc8,
    unit,
    total_eur,
    if(dropped_by_rule = 'no_home_sales', null, value_eur) as sales,
    if(dropped_by_rule = 'no_home_sales', null, quantity) as quantity
from {{ ref('int_production_netted') }}
union all
select
    hash(firm_id, country) as seller,
    null as firm_id,
    country,
    t,
    'cn' as classification,
    cn8 as code,
    pc8,
    unit,
    value_eur as total_eur,
    value_eur as sales,
    quantity
from {{ ref('int_customs_quartered') }}
where flow = 'import' and dropped_by_rule is null
