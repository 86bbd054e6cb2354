-- Use, Make and Import tables are released together. The summary bridge is released apart, so it
-- may start later or end earlier than they do.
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

workbooks as (
    select
        level,
        matrix,
        string_agg(distinct path, ' and ' order by path) as paths,
        list(year) as years
    from sheets
    group by all
)

select
    format(
        '{}: the sheet for {} is missing from the {} {}, though {} has that year. {}',
        workbooks.paths, sheets.year, workbooks.level, workbooks.matrix, min(sheets.path),
        'Download the workbooks again, all from one release.'
    ) as problem
from sheets
inner join workbooks using (level)
where
    sheets.matrix != 'PCE bridge'
    and not list_contains(workbooks.years, sheets.year)
    and (
        (workbooks.level, workbooks.matrix) != ('summary', 'PCE bridge')
        or sheets.year between list_min(workbooks.years) and list_max(workbooks.years)
    )
group by workbooks.paths, sheets.year, workbooks.level, workbooks.matrix
