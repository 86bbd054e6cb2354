-- One row per level, year, kind (commodity or industry) and code, with its output (q or g).
with

flows as (select * from {{ ref('int_io_flows_combined') }}),

published_codes as (select * from {{ ref('int_io_codes_listed') }}),

detail_codes as (select * from {{ ref('int_io_codes_grouped') }}),

years as (select * from {{ ref('int_io_years_classified') }}),

codes as (
    select
        years.level,
        years.year,
        published_codes.kind,
        published_codes.code
    from years
    inner join published_codes using (level, year)
    where years.tables_basis = 'published' and published_codes.matrix = 'Make table'
    union all
    select
        years.level,
        years.year,
        detail_codes.kind,
        detail_codes.code
    from years
    cross join detail_codes
    where years.tables_basis = 'interpolated' and detail_codes.kind in ('commodity', 'industry')
),

-- Outputs are sums of Make's cells. Printed totals miss those by rounding, so market shares would
-- not add up to one; and an interpolated column of Use, which nets out losses, can be negative.
make_entries as (
    select
        level,
        year,
        unnest([row_kind, column_kind]) as kind,
        unnest([row_code, column_code]) as code,
        value_musd
    from flows
    where flow = 'make'
)

select
    codes.level,
    codes.year,
    codes.kind,
    codes.code,
    coalesce(sum(make_entries.value_musd), 0) as output_musd
from codes
left join make_entries using (level, year, kind, code)
group by all
