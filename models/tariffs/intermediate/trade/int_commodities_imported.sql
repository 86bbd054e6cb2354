-- One row per year and commodity that has imports in BEA's import matrix.
with

flows as (select * from {{ ref('int_io_flows_combined') }}),

years as (select * from {{ ref('int_tariff_years_listed') }})

-- The import matrix enters a commodity's imports as a negative final use.
select
    flows.level,
    flows.year,
    flows.row_code as commodity_code,
    -1e6 * flows.value_musd as imports_usd
from flows
inner join years using (level, year)
where flows.flow = 'imported_use' and flows.column_code = 'F050' and flows.value_musd < 0
