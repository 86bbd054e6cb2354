-- One row per level, year, matrix, kind (commodity or industry) and code, with the sum of its cells
-- beside its printed total.
with

cells as (select * from {{ ref('int_io_cells_stacked') }}),

known as (select * from {{ ref('bea_known_imbalances') }}),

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
    sums.*,
    {{ rounding_musd('sums.cell_count') }} as rounding_musd,
    known.code is not null as is_known_imbalance
from sums
left join known using (level, matrix, kind, code)
