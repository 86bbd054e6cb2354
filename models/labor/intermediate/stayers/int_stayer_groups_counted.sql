-- One row per group of stayers, which is a dimension and subgroup, with its spells, firms and
-- markets.
with weighting as (
    {{ frequency_flag() }}
)

select
    dimension,
    subgroup,
    sum(if(is_frequency, weight, n_spells))::bigint as n_obs,
    count(distinct firm_id) as n_firms,
    count(distinct market) as n_markets
from {{ ref('int_stayer_cells_averaged') }}
cross join weighting
group by all
