-- One row per notice that BEA's workbooks do not fit together. Worse faults fail a data test.
with

sheets as (
    select
        level,
        year,
        matrix,
        min(path) as path
    from {{ ref('int_io_codes_listed') }}
    group by all
),

-- Freight, insurance and duties are left out: the import matrix counts them in the goods' value.
imports as (
    select * from {{ ref('int_io_cells_stacked') }}
    where
        row_kind = 'commodity'
        and column_code = 'F050'
        and not regexp_matches(row_code, '^(42|48|49|524)')
),

bridge as (select * from {{ ref('stg_bea__pce_bridge') }}),

workbooks as (
    select
        level,
        matrix,
        string_agg(distinct path, ' and ' order by path) as paths
    from sheets
    group by all
),

absent_years as (
    select
        workbooks.level,
        workbooks.matrix,
        workbooks.paths,
        string_agg(distinct others.year::varchar, ', ' order by others.year::varchar) as years,
        min(others.path) as other_path
    from workbooks
    inner join sheets as others on workbooks.level = others.level and others.matrix != 'PCE bridge'
    anti join sheets
        on
            workbooks.level = sheets.level
            and workbooks.matrix = sheets.matrix
            and others.year = sheets.year
    group by workbooks.level, workbooks.matrix, workbooks.paths
),

import_gaps as (
    select
        matrix.path,
        uses.path as use_path,
        matrix.year,
        matrix.row_code,
        -matrix.value_musd as matrix_musd,
        -uses.value_musd as use_musd
    from imports as matrix
    inner join imports as uses using (level, year, row_code)
    where
        matrix.matrix = 'import matrix'
        and uses.matrix = 'Use table'
        and abs(matrix.value_musd - uses.value_musd) > greatest(
            {{ threshold('import_gap_musd') }},
            {{ threshold('import_gap_share') }} * abs(uses.value_musd)
        )
),

differences as (
    select
        count(distinct row_code) as n_commodities,
        format(
            '{}: imports of {} differ from those in {}. In {}, {} is {:.0f} here and {:.0f} there.',
            path,
            if(
                n_commodities > {{ threshold('commodities_that_differ') }},
                n_commodities || ' commodities',
                string_agg(distinct row_code, ', ' order by row_code)
            ),
            use_path,
            max(year),
            arg_max(row_code, (year, row_code)),
            arg_max(matrix_musd, (year, row_code)),
            arg_max(use_musd, (year, row_code))
        ) as difference
    from import_gaps
    group by path, use_path
)

select
    {{ notice('absent_years') }},
    'input_output' as estimate,
    format(
        '{}: the {} {} has no sheet for {}, though {} does. {}',
        paths, level, matrix, years, other_path,
        if(
            matrix = 'PCE bridge',
            'Effects on consumers need a bridge.',
            'Only the years that Use, Make and Imports share are built.'
        )
    ) as notice
from absent_years

-- A revision moves most commodities. One or two, such as 212, differ within a release.
union all
select
    {{ notice('mixed_releases', 'doubtful') }},
    'input_output' as estimate,
    difference || ' Take both from one release.' as notice
from differences
where n_commodities > {{ threshold('commodities_that_differ') }}

union all
select
    {{ notice('imports_differ') }},
    'input_output' as estimate,
    difference || ' BEA publishes them so, and the import matrix is used.' as notice
from differences
where n_commodities <= {{ threshold('commodities_that_differ') }}

union all
select distinct
    {{ notice('no_pce_groups') }},
    'input_output' as estimate,
    path || ': the sheet "PCE Categories" is missing or incomplete, so lines have no groups.'
        as notice
from bridge
where pce_parents is null
