-- Tariffs are priced at one level: detail, unless the summary reaches a later year.
with years as (
    select distinct
        level,
        year
    from {{ ref('int_pce_categories_marked_up') }}
)

select * from years
qualify level = first(level) over (order by year desc, level asc)
