-- Which programs displace which in each scenario. For the same two programs, the scenario's own row
-- replaces that of us_policy.
with

pairs as (
    select
        scenario,
        path,
        source_row,
        is_own,
        program,
        unnest(regexp_extract_all(lower(displaced_by), '[^ ,;]+')) as displaced_by,
        lower(coalesce(displacement, 'whole')) as displacement
    from {{ ref('int_tariff_rules_inherited') }}
),

standing as (
    select * from pairs
    qualify is_own = max(is_own) over (partition by scenario, program, displaced_by)
)

select
    scenario,
    min(path) as path,
    max(source_row) as source_row,
    program,
    displaced_by,
    min(displacement) as displacement,
    count(distinct displacement) > 1 as disagrees
from standing
group by scenario, program, displaced_by
