-- One row per variant, chosen draw and parameter or duration. Paths and their bands are computed
-- from these draws, which are evenly spaced through all of the chains.
with

draws as (
    select * from {{ ref('est_constraint_draws') }}
    where not is_mode
),

numbered as (
    select
        variant,
        chain,
        draw,
        row_number() over (partition by variant order by chain, draw) as place,
        count(*) over (partition by variant) as n_kept
    from draws
    group by variant, chain, draw
),

chosen as (
    select numbered.*
    from numbered
    inner join {{ ref('int_constraint_variants_listed') }} using (variant)
    where place * path_draws // n_kept > (place - 1) * path_draws // n_kept
)

select draws.*
from draws
semi join chosen using (variant, chain, draw)
