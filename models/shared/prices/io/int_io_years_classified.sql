-- One row per level and year, saying whether its tables and its bridge are published, interpolated
-- or absent (null).
with

codes as (select * from {{ ref('int_io_codes_listed') }}),

concordance as (select * from {{ ref('stg_bea__concordance') }}),

published as (
    select
        level,
        year,
        count(distinct matrix) filter (matrix != 'PCE bridge') = 3 as has_tables,
        bool_or(matrix = 'PCE bridge') as has_bridge
    from codes
    group by level, year
),

benchmarks as (
    select
        bool_or(has_tables) as has_tables,
        bool_or(has_bridge) as has_bridge
    from published
    where level = 'detail' and exists (select 1 from concordance)
),

interpolable as (
    select
        'detail' as level,
        published.year,
        published.has_tables and benchmarks.has_tables as can_split_tables,
        published.has_bridge and benchmarks.has_bridge as can_split_bridge
    from published
    cross join benchmarks
    where published.level = 'summary' and (can_split_tables or can_split_bridge)
)

select
    level,
    year,
    case
        when has_tables then 'published'
        when can_split_tables then 'interpolated'
    end as tables_basis,
    case
        when has_bridge then 'published'
        when can_split_bridge then 'interpolated'
    end as bridge_basis
from published
full join interpolable using (level, year)
