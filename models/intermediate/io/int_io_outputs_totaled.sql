with

make as (select * from {{ ref('stg_bea__make') }}),

flows as (select * from {{ ref('int_io_flows_interpolated') }}),

codes as (select * from {{ ref('int_io_codes_grouped') }}),

years as (select * from {{ ref('int_io_years_classified') }}),

published as (
    select
        make.level,
        make.year,
        if(make.row_kind = 'total', make.column_kind, make.row_kind) as kind,
        if(make.row_kind = 'total', make.column_code, make.row_code) as code,
        make.value_musd as output_musd
    from make
    inner join years using (level, year)
    where
        years.tables_basis = 'published'
        and (make.row_kind = 'total') != (make.column_kind = 'total')
),

-- Interpolated tables need not balance, so each output is the sum of the column that it will
-- divide: an industry's inputs and value added, or the makers of a commodity.
column_sums as (
    select
        level,
        year,
        column_kind as kind,
        column_code as code,
        sum(value_musd) as output_musd
    from flows
    where (flow = 'make') = (column_kind = 'commodity')
    group by all
),

interpolated as (
    select
        years.level,
        years.year,
        codes.kind,
        codes.code,
        coalesce(column_sums.output_musd, 0) as output_musd
    from years
    cross join codes
    left join column_sums using (level, year, kind, code)
    where years.tables_basis = 'interpolated' and codes.kind in ('commodity', 'industry')
)

select * from published
union all
select * from interpolated
