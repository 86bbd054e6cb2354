-- A shock file names only what its tables have, and no other scenario has its name.
with names as (
    select distinct
        scenario,
        path
    from {{ ref('int_shock_rules_stacked') }}
    union all
    select
        scenario,
        coalesce(path, 'a built-in tariff scenario') as path
    from {{ ref('int_tariff_scenarios_dated') }}
)

select label as problem from ({{ shock_part('problem') }})
union all
select
    format(
        'The scenario "{}" is defined by {}. Rename a file.',
        min(scenario), string_agg(path, ' and by ' order by path)
    ) as problem
from names
group by lower(scenario)
having count(*) > 1
