-- One row per industry and year that has gross output, with its log price chained over its lines.
with

lines as (select * from {{ ref('int_industry_output_lines_chosen') }}),

line_changes as (
    select
        *,
        {{ earlier('sales', 'in_line') }} as last_sales,
        ln(price_index / {{ earlier('price_index', 'in_line') }}) as log_change
    from lines
    window in_line as (partition by industry_code, source, line order by t)
),

changes as (
    select
        industry_code,
        t,
        if(source = 'summary_line', 'summary', 'detail') as output_basis,
        sum(sales) as gross_output_musd,
        sum(sales * ln(price_index)) / sum(sales) as base,
        {{ tornqvist() }} as log_change
    from line_changes
    group by all
)

{{ chain('changes', 'industry_code', base='base') }}
