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

-- Interpolated tables need not balance. Outputs come from Make, whose cells are all positive: a
-- column of Use nets out subsidies and losses, and can come to less than zero.
make_entries as (
    select
        level,
        year,
        unnest([row_kind, column_kind]) as kind,
        unnest([row_code, column_code]) as code,
        value_musd
    from flows
    where flow = 'make'
),

make_sums as (
    select
        level,
        year,
        kind,
        code,
        sum(value_musd) as output_musd
    from make_entries
    group by all
),

interpolated as (
    select
        years.level,
        years.year,
        codes.kind,
        codes.code,
        coalesce(make_sums.output_musd, 0) as output_musd
    from years
    cross join codes
    left join make_sums using (level, year, kind, code)
    where years.tables_basis = 'interpolated' and codes.kind in ('commodity', 'industry')
)

select * from published
union all
select * from interpolated
