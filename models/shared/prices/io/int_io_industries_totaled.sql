-- One row per level, year and industry, with its output, materials and pay.
with

outputs as (select * from {{ ref('int_io_outputs_totaled') }}),

flows as (select * from {{ ref('int_io_flows_combined') }}),

costs as (
    select
        level,
        year,
        column_code as code,
        sum(value_musd) filter (row_kind = 'commodity') as materials_musd,
        sum(value_musd) filter (row_code = 'V001') as compensation_musd
    from flows
    where column_kind = 'industry'
    group by all
)

select
    outputs.level,
    outputs.year,
    outputs.code as industry_code,
    outputs.output_musd,
    coalesce(costs.materials_musd, 0) as materials_musd,
    coalesce(costs.compensation_musd, 0) as compensation_musd
from outputs
left join costs using (level, year, code)
where outputs.kind = 'industry'
