with

cells as (select * from {{ ref('int_io_cells_stacked') }}),

bridge as (select * from {{ ref('stg_bea__pce_bridge') }}),

years as (select * from {{ ref('int_io_years_classified') }}),

categories as (select * from {{ ref('int_pce_categories_marked_up') }}),

verdicts as (
    select
        'Input-output cells' as source,
        case
            when coalesce(years.tables_basis, 'absent') != 'published' then 1
            when 'total' in (cells.row_kind, cells.column_kind) then 2
            when cells.value_musd = 0 then 3
        end as step
    from cells
    left join years using (level, year)

    union all
    select
        'PCE bridge rows' as source,
        case
            when years.tables_basis is null then 1
            when categories.pce_line is null then 2
        end as step
    from bridge
    left join years on bridge.level = years.level and bridge.year = years.year
    left join categories
        on
            bridge.level = categories.level
            and bridge.year = categories.year
            and bridge.pce_line = categories.pce_line
)

{{ count_attrition('tariffs', 'verdicts', {
    'Input-output cells': [
        'The year lacks its Use, Make or Import table',
        'A total, used only as a check',
        'Zero',
    ],
    'PCE bridge rows': [
        'The year has no input-output tables',
        'The category has no net spending',
    ],
}) }}
