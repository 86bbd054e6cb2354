-- One row per year of input-output tables on which tariffs can be priced. All are of one level:
-- detail, unless the summary tables reach a later year.
with years as (
    select distinct
        level,
        year
    from {{ ref('int_pce_categories_marked_up') }}
)

select * from years
qualify level = first(level) over (order by year desc, level asc)
