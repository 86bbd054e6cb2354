with

published as (select * from {{ ref('int_io_flows_published') }}),

interpolated as (select * from {{ ref('int_io_flows_interpolated') }}),

codes as (select * from {{ ref('int_io_codes_grouped') }}),

detail as (
    select
        interpolated.year,
        interpolated.flow,
        row_codes.summary_code as row_code,
        column_codes.summary_code as column_code,
        sum(interpolated.value_musd) as detail_musd
    from interpolated
    left join codes as row_codes
        on interpolated.row_kind = row_codes.kind and interpolated.row_code = row_codes.code
    left join codes as column_codes
        on
            interpolated.column_kind = column_codes.kind
            and interpolated.column_code = column_codes.code
    group by all
),

summary as (
    select
        published.year,
        published.flow,
        published.row_code,
        published.column_code,
        published.value_musd as summary_musd
    from published
    semi join detail using (year, flow)
    where published.level = 'summary'
)

select
    format(
        'In {}, {} ({}, {}) is {:.0f} in the summary table, but its detail adds up to {:.0f}. {}',
        year, flow, row_code, column_code, coalesce(summary_musd, 0), coalesce(detail_musd, 0),
        'The summary and detail workbooks must share a classification.'
    ) as problem
from summary
full join detail using (year, flow, row_code, column_code)
where abs(coalesce(summary_musd, 0) - coalesce(detail_musd, 0)) > 1e-6
