-- Each row and column adds up to its printed total, and Use and Make print the same outputs.
with

cells as (select * from {{ ref('int_io_cells_stacked') }}),

row_sums as (
    select
        level,
        year,
        path,
        matrix,
        row_kind as kind,
        row_code as code,
        count(*) filter (column_kind != 'total') as cell_count,
        sum(value_musd) filter (column_kind != 'total') as parts_musd,
        -- The import matrix has subtotals of intermediate and final uses, and no grand total.
        sum(value_musd) filter (
            column_code in ('T007', 'T008') or (matrix = 'import matrix' and column_kind = 'total')
        ) as total_musd
    from cells
    where row_kind in ('commodity', 'industry')
    group by all
),

column_sums as (
    select
        level,
        year,
        path,
        matrix,
        column_kind as kind,
        column_code as code,
        count(*) filter (row_kind != 'total') as cell_count,
        sum(value_musd) filter (row_kind != 'total') as parts_musd,
        sum(value_musd) filter (row_code in ('T007', 'T008')) as total_musd
    from cells
    where column_kind in ('commodity', 'industry')
    group by all
),

sums as (
    select * from row_sums
    union all
    select * from column_sums
)

select
    format(
        '{}, year {}: the cells of {} {} add up to {:.0f}, but its total is {:.0f}. {}',
        path, year, kind, code, parts_musd, total_musd, 'Use the workbook as BEA publishes it.'
    ) as problem
from sums
where abs(parts_musd - total_musd) > {{ rounding_musd('cell_count') }}

union all

select
    format(
        '{}, year {}: the output of {} {} is {:.0f}, but {:.0f} in {}. {}',
        uses.path, uses.year, uses.kind, uses.code, uses.total_musd, makes.total_musd, makes.path,
        'Take both from one release.'
    ) as problem
from sums as uses
inner join sums as makes using (level, year, kind, code)
where
    uses.matrix = 'Use table'
    and makes.matrix = 'Make table'
    and abs(uses.total_musd - makes.total_musd) > {{ rounding_musd('uses.cell_count') }}
