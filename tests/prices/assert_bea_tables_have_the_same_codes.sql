-- The bridge lists only what consumers buy; the other tables list every code.
with

codes as (
    select * from {{ ref('int_io_codes_listed') }}
    where kind in ('commodity', 'industry')
),

sheets as (
    select distinct
        level,
        year,
        matrix,
        path
    from codes
    where matrix != 'PCE bridge'
),

expected as (
    select
        sheets.*,
        codes.kind,
        codes.code,
        codes.path as other_path
    from sheets
    inner join codes using (level, year)
)

select
    format(
        '{}, year {}: {} {} is missing, though {} has it. {}',
        expected.path, expected.year, expected.kind, expected.code, min(expected.other_path),
        'Use whole workbooks of one classification.'
    ) as problem
from expected
anti join codes using (level, year, matrix, kind, code)
group by expected.path, expected.year, expected.kind, expected.code
