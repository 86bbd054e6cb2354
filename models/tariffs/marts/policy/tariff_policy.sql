-- One row per row of the scenario us_policy: those built in, and then the user's updates. There are
-- none if it lacks an input.
with

rates as (select * from {{ ref('us_policy_rates') }}),

displacements as (select * from {{ ref('us_policy_displacements') }}),

updates as (
    select * from {{ ref('stg_tariffs__rules') }}
    where scenario = 'us_policy'
),

dates as (
    select
        date '2026-08-31' as compiled_to,
        greatest(compiled_to, max(known_to)) as current_to,
        min(path) as updates_path
    from updates
),

stacked as (
    select
        *,
        if(list is null, '*', null) as hts,
        1 + row_number() over () as source_row
    from rates
    union all by name
    select
        *,
        1000 + row_number() over () as source_row
    from displacements
    union all by name
    select
        * replace (
            {{ update_number('source_row') }} as source_row,
            coalesce(exempt_relief, exempt_content::integer) as exempt_relief
        )
    from updates
    -- A row may hold only known_to. A second file of updates is refused later.
    where coalesce(country, hts, list, rate_pct::varchar, mode, displaced_by) is not null
    qualify path = min(path) over ()
)

select
    stacked.source_row,
    stacked.program,
    stacked.authority,
    stacked.country,
    stacked.hts,
    stacked.list,
    stacked.rate_pct,
    stacked.mode,
    stacked.effective_date,
    stacked.end_date,
    stacked.exempt_relief,
    stacked.content,
    stacked.displaced_by,
    stacked.displacement,
    {{ threshold('policy_base_year') }} as base_year,
    dates.current_to,
    dates.compiled_to,
    dates.updates_path,
    stacked.path is not null as is_update
from stacked
cross join dates
where not exists (select 1 from {{ ref('int_policy_gaps_listed') }})
order by stacked.source_row
