-- A scenario that is based on us_policy starts with all of its rows. These get negative numbers, to
-- keep them apart from the rows of the scenario's own file.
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
)

select
    * replace (
        lower(coalesce(program, authority, 'added')) as program,
        lower(list) as list,
        lower(content) as content,
        lower(coalesce(mode, 'add')) as mode,
        coalesce(exempt_relief, exempt_content::integer, 0) as exempt_relief
    ),
    -- A row with none of these only names the base or a displacement.
    coalesce(country, hts, list, rate_pct::varchar, nullif(lower(mode), 'add')) is not null
        as sets_rate
from stacked
