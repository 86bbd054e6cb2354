-- One row per level, year, matrix, kind and code that labels a row or column, other than a total.
with

cells as (select * from {{ ref('int_io_cells_stacked') }}),

bridge as (select * from {{ ref('stg_bea__pce_bridge') }}),

labels as (
    select
        level,
        year,
        matrix,
        path,
        row_kind as kind,
        row_code as code,
        row_name as name
    from cells
    union
    select
        level,
        year,
        matrix,
        path,
        column_kind as kind,
        column_code as code,
        column_name as name
    from cells
    union
    select
        level,
        year,
        'PCE bridge' as matrix,
        path,
        'commodity' as kind,
        commodity_code as code,
        null as name
    from bridge
)

select * from labels
where kind != 'total'
