-- One row per level, year and commodity, with its output and what consumers buy of it (C and C*).
with

outputs as (select * from {{ ref('int_io_outputs_totaled') }}),

flows as (select * from {{ ref('int_io_flows_combined') }}),

consumption as (
    select
        level,
        year,
        row_code as code,
        sum(value_musd) as pce_musd,
        sum(value_musd) filter (flow = 'imported_use') as imported_pce_musd
    from flows
    where column_kind = 'final_use' and column_code = 'F010'
    group by all
)

select
    outputs.level,
    outputs.year,
    outputs.code as commodity_code,
    outputs.output_musd,
    coalesce(consumption.pce_musd, 0) as pce_musd,
    coalesce(consumption.imported_pce_musd, 0) as imported_pce_musd
from outputs
left join consumption using (level, year, code)
where outputs.kind = 'commodity'
