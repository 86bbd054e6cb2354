-- One row per level, year, flow and cell of BEA's published tables, without totals or zeros. The
-- flows are `make`, `imported_use`, `domestic_use` (with value added) and the four parts of the PCE
-- bridge. The dependency below makes the build wait for the test that the tables balance.
-- depends_on: {{ ref('int_io_totals_compared') }}
with

cells as (select * from {{ ref('int_io_cells_stacked') }}),

bridge as (select * from {{ ref('stg_bea__pce_bridge') }}),

years as (select * from {{ ref('int_io_years_classified') }}),

parts as (
    select cells.*
    from cells
    inner join years using (level, year)
    where
        years.tables_basis = 'published'
        and cells.value_musd != 0
        and 'total' not in (cells.row_kind, cells.column_kind)
),

-- Domestic use is the Use table less the import matrix.
signs as (
    select
        unnest(['Make table', 'import matrix', 'Use table', 'import matrix']) as matrix,
        unnest(['make', 'imported_use', 'domestic_use', 'domestic_use']) as flow,
        unnest([1, 1, 1, -1]) as sign
),

table_flows as (
    select
        parts.level,
        parts.year,
        signs.flow,
        parts.row_kind,
        parts.row_code,
        parts.column_kind,
        parts.column_code,
        sum(signs.sign * parts.value_musd) as value_musd
    from parts
    inner join signs using (matrix)
    group by all
),

bridge_flows as (
    select
        level,
        year,
        unnest([
            'bridge_producers', 'bridge_transportation', 'bridge_wholesale', 'bridge_retail'
        ]) as flow,
        'commodity' as row_kind,
        commodity_code as row_code,
        'pce_line' as column_kind,
        pce_line::varchar as column_code,
        unnest([producers_musd, transportation_musd, wholesale_musd, retail_musd]) as value_musd
    from bridge
)

select * from table_flows
where value_musd != 0
union all
select * from bridge_flows
where value_musd != 0
