-- One row per flow, benchmark year and detail cell, with the cell's share of its block. A block is
-- the detail cells of one summary cell. One that is empty in every benchmark is shared by the sizes
-- of its rows and columns, and has no year.
with

flows as (select * from {{ ref('int_io_flows_published') }}),

codes as (select * from {{ ref('int_io_codes_grouped') }}),

benchmark_cells as (
    select
        flows.flow,
        row_codes.summary_code as block_row,
        column_codes.summary_code as block_column,
        flows.row_kind,
        flows.row_code,
        flows.column_kind,
        flows.column_code,
        flows.year as benchmark_year,
        flows.value_musd
    from flows
    inner join codes as row_codes
        on flows.row_kind = row_codes.kind and flows.row_code = row_codes.code
    inner join codes as column_codes
        on flows.column_kind = column_codes.kind and flows.column_code = column_codes.code
    where flows.level = 'detail'
),

-- A benchmark in which a block is empty has no row here, so interpolation skips it.
benchmark_blocks as (
    select
        flow,
        block_row,
        block_column,
        benchmark_year,
        sum(value_musd) as net_musd,
        sum(abs(value_musd)) as gross_musd,
        lag(benchmark_year) over block_years as previous_year,
        lead(benchmark_year) over block_years as next_year
    from benchmark_cells
    group by flow, block_row, block_column, benchmark_year
    window block_years as (partition by flow, block_row, block_column order by benchmark_year)
),

-- Shares of a net total explode where cells cancel. These are shares of the gross total, and the
-- part that cancels is an offset: it sums to zero in a block, and is zero where signs agree.
benchmark_shares as (
    select
        cells.* exclude (value_musd),
        blocks.previous_year,
        blocks.next_year,
        abs(cells.value_musd) / blocks.gross_musd as share,
        cells.value_musd
        - abs(cells.value_musd) * (blocks.net_musd / blocks.gross_musd) as offset_musd
    from benchmark_cells as cells
    inner join benchmark_blocks as blocks using (flow, block_row, block_column, benchmark_year)
),

blocks_always_empty as (
    select distinct
        flows.flow,
        flows.row_kind,
        flows.row_code as block_row,
        flows.column_kind,
        flows.column_code as block_column
    from flows
    anti join benchmark_blocks as blocks
        on
            flows.flow = blocks.flow
            and flows.row_code = blocks.block_row
            and flows.column_code = blocks.block_column
    where flows.level = 'summary'
),

size_shares as (
    select
        blocks.*,
        row_codes.code as row_code,
        column_codes.code as column_code,
        row_codes.size_share * column_codes.size_share as share,
        0 as offset_musd
    from blocks_always_empty as blocks
    inner join codes as row_codes
        on blocks.row_kind = row_codes.kind and blocks.block_row = row_codes.summary_code
    inner join codes as column_codes
        on
            blocks.column_kind = column_codes.kind
            and blocks.block_column = column_codes.summary_code
)

select * from benchmark_shares
union all by name
select * from size_shares
where share > 0
