-- One row per year, flow and detail cell, for the years that have only summary tables. Each summary
-- cell is split by the shares of the nearest benchmarks (Barbiero and Stein, B.3).
with

flows as (select * from {{ ref('int_io_flows_published') }}),

shares as (select * from {{ ref('int_io_blocks_shared') }}),

years as (select * from {{ ref('int_io_years_classified') }}),

blocks_to_split as (
    select
        flows.year,
        flows.flow,
        flows.row_code as block_row,
        flows.column_code as block_column,
        flows.value_musd as block_musd
    from flows
    inner join years on flows.year = years.year and years.level = 'detail'
    where
        flows.level = 'summary'
        and years.tables_basis is not null
        and if(flows.column_kind = 'pce_line', years.bridge_basis, years.tables_basis)
        = 'interpolated'
),

-- Interpolate linearly between benchmarks. Before the first or after the last, use that one alone.
weighted as (
    select
        shares.*,
        blocks.year,
        blocks.block_musd,
        if(blocks.year < shares.benchmark_year, shares.previous_year, shares.next_year) as neighbor,
        coalesce((blocks.year - neighbor) / (shares.benchmark_year - neighbor), 1) as weight
    from blocks_to_split as blocks
    inner join shares using (flow, block_row, block_column)
)

select
    'detail' as level,
    year,
    flow,
    row_kind,
    row_code,
    column_kind,
    column_code,
    sum(weight * (share * block_musd + offset_musd)) as value_musd
from weighted
where weight > 0
group by all
