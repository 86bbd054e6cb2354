-- One row per row of the scenario us_policy. There are none if it lacks an input.
with

rates as (select * from {{ ref('us_policy_rates') }}),

displacements as (select * from {{ ref('us_policy_displacements') }}),

stacked as (
    select
        *,
        1 + row_number() over () as source_row
    from rates
    union all by name
    select
        *,
        1000 + row_number() over () as source_row
    from displacements
)

select
    source_row,
    program,
    authority,
    country,
    if(list is null and rate_pct is not null, '*', null) as hts,
    list,
    rate_pct,
    mode,
    effective_date,
    end_date,
    exempt_relief,
    content,
    displaced_by,
    displacement,
    {{ threshold('policy_base_year') }} as base_year,
    date '2026-08-31' as current_to
from stacked
where not exists (select 1 from {{ ref('int_policy_gaps_listed') }})
order by source_row
