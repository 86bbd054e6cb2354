-- One row per shock and table that can bear on it. Those are all of economy_tables but BEA's for
-- earlier years than the latest, which are there for the scenarios that name them.
with bases as (
    select
        scenario,
        list(base_year) as years
    from {{ ref('int_shock_rules_stacked') }}
    group by scenario
)

select
    bases.scenario,
    -- So that the tables of other scenarios do not move it.
    tables.* replace (
        count(*) filter (tables.source != 'BEA' or tables.is_latest) over (
            partition by bases.scenario, tables.economy order by tables.preference
        ) as preference
    )
from bases
cross join {{ ref('economy_tables') }} as tables
where tables.source != 'BEA' or tables.is_latest or list_contains(bases.years, tables.year)
