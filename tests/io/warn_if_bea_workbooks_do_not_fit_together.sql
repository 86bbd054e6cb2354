{{ config(severity='warn') }}

-- Freight, insurance and duties are left out: the import matrix counts them in the goods' value.
with

imports as (
    select * from {{ ref('int_io_cells_stacked') }}
    where
        row_kind = 'commodity'
        and column_code = 'F050'
        and not regexp_matches(row_code, '^(42|48|49|524)')
)

select
    format(
        '{}, year {}: imports of {} are {:.0f}, but {:.0f} in {}. Take both from one release.',
        matrix.path, matrix.year, matrix.row_code, -matrix.value_musd, -uses.value_musd, uses.path
    ) as problem
from imports as matrix
inner join imports as uses using (level, year, row_code)
where
    matrix.matrix = 'import matrix'
    and uses.matrix = 'Use table'
    and abs(matrix.value_musd - uses.value_musd) > greatest(10, 0.001 * abs(uses.value_musd))

union all

select distinct
    path || ': the sheet "PCE Categories" is missing or incomplete, so lines have no groups.'
        as problem
from {{ ref('stg_bea__pce_bridge') }}
where pce_parents is null
