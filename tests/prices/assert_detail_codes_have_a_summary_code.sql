with

codes as (select * from {{ ref('int_io_codes_grouped') }}),

years as (select * from {{ ref('int_io_years_classified') }})

select
    format(
        '{}: {} {} belongs to no summary code, so it cannot be interpolated. {}',
        codes.path, codes.kind, codes.code,
        if(
            codes.kind = 'pce_line',
            'The sheet "PCE Categories" may be missing; if BEA renamed the category, add it to '
            || 'seeds/pce_category_renamings.csv.',
            'Use the NAICS concordance of the same release.'
        )
    ) as problem
from codes
semi join years
    on if(codes.kind = 'pce_line', years.bridge_basis, years.tables_basis) = 'interpolated'
where codes.summary_code is null
