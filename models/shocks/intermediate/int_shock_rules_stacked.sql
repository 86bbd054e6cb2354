-- One row per row of a shock file, or of a built-in shock.
select
    *,
    scenario as title,
    false as is_built_in,
    false as is_backtested
from {{ ref('stg_shocks__rules') }}
union all by name
select
    *,
    'The built-in shock ' || scenario as path,
    row_number() over (partition by scenario order by kind, code) as source_row,
    true as is_built_in,
    scenario = 'oil_10' as is_backtested
from {{ ref('standard_shocks') }}
