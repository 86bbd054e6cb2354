-- One row per row of a scenario, with defaults filled in. A scenario that is based on us_policy
-- starts with all of its rows. These get negative numbers, to keep them apart from the rows of the
-- scenario's own file.
with

own as (select * from {{ ref('int_tariff_rules_stacked') }}),

policy as (select * from {{ ref('tariff_policy') }}),

heirs as (
    select distinct
        scenario,
        path
    from own
    where lower(based_on) = 'us_policy'
),

stacked as (
    select
        *,
        true as is_own
    from own
    union all by name
    select
        heirs.*,
        policy.* replace (
            if(heirs.path = 'us_policy', 1, -1) * policy.source_row as source_row
        ),
        false as is_own
    from heirs
    cross join policy
),

-- A far day means no end, whether it is an end_date or the day of a row that ends a program.
dated as (
    select
        *,
        lower(coalesce(mode, 'add')) = 'end' and {{ is_far('effective_date') }} as never_ends
    from stacked
)

select
    * exclude (never_ends) replace (
        if(never_ends, null, effective_date) as effective_date,
        lower({{ single_spaced("coalesce(program, authority, 'added')") }}) as program,
        {{ single_spaced('authority') }} as authority,
        lower({{ single_spaced('displaced_by') }}) as displaced_by,
        if({{ is_far('end_date') }}, null, end_date) as end_date,
        lower(list) as list,
        lower(content) as content,
        lower(coalesce(mode, 'add')) as mode,
        coalesce(exempt_relief, exempt_content::integer, 0) as exempt_relief
    ),
    -- A row with none of these only names the base or a displacement.
    coalesce(country, hts, list, rate_pct::varchar, nullif(lower(mode), 'add')) is not null
    and not never_ends as sets_rate
from dated
