-- One row per row of a scenario, with defaults filled in. A scenario that is based on us_policy
-- starts with all of its rows. These get negative numbers, to keep them apart from the rows of the
-- scenario's own file. Rows are in layers, each of which overrides those below it: 0 is built in,
-- 1 has the user's updates to us_policy, and 2 is any other file.
with

policy as (select * from {{ ref('tariff_policy') }}),

own as (
    select
        *,
        scenario = 'us_policy' and path != 'us_policy' and exists (select 1 from policy)
            as is_update
    from {{ ref('int_tariff_rules_stacked') }}
),

heirs as (
    select
        scenario,
        path,
        bool_or(is_update) as has_own_updates,
        max(known_to) as known_to
    from own
    where lower(based_on) = 'us_policy' or is_update
    group by scenario, path
),

-- In us_policy itself the updates are the file's own rows, so that they are checked as such.
stacked as (
    select
        *,
        true as is_own
    from own
    union all by name
    select
        heirs.scenario,
        heirs.path,
        policy.* replace (
            if(heirs.path = 'us_policy', 1, -1) * policy.source_row as source_row,
            if(
                heirs.has_own_updates,
                greatest(policy.compiled_to, heirs.known_to),
                policy.current_to
            ) as current_to,
            if(heirs.has_own_updates, heirs.path, policy.updates_path) as updates_path
        ),
        false as is_own
    from heirs
    inner join policy on not (heirs.has_own_updates and policy.is_update)
),

-- A far day means no end, whether it is an end_date or the day of a row that ends a program.
dated as (
    select
        *,
        lower(coalesce(mode, 'add')) = 'end' and {{ is_far('effective_date') }} as never_ends,
        coalesce(program, authority, if(is_update, 'updates', 'added')) as named_program
    from stacked
)

select
    * exclude (never_ends, named_program) replace (
        if(never_ends, null, effective_date) as effective_date,
        lower({{ single_spaced('named_program') }}) as program,
        {{ single_spaced('authority') }} as authority,
        lower({{ single_spaced('displaced_by') }}) as displaced_by,
        if({{ is_far('end_date') }}, null, end_date) as end_date,
        lower(list) as list,
        lower(content) as content,
        lower(coalesce(mode, 'add')) as mode,
        coalesce(exempt_relief, exempt_content::integer, 0) as exempt_relief
    ),
    case when is_update then 1 when is_own then 2 else 0 end as layer,
    -- A row with none of these only names the base, a day or a displacement.
    coalesce(country, hts, list, rate_pct::varchar, nullif(lower(mode), 'add')) is not null
    and not never_ends as sets_rate
from dated
