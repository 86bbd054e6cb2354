-- One row per period and two quartiles whose moves disclosure control releases in both directions,
-- and one for the joint test of them all.
with released as (
    select
        period,
        least(from_quartile, to_quartile) || '-' || greatest(from_quartile, to_quartile)
            as quartiles
    from {{ ref('est_mover_events') }}
    where {{ is_released_route() }}
    group by all
    having count(distinct from_quartile) = 2
)

select
    period,
    quartiles,
    change_up,
    change_down,
    asymmetry,
    std_error,
    ci_low,
    ci_high,
    f_statistic,
    p_value,
    n_moves,
    n_firms
from {{ ref('est_mover_symmetry') }}
where
    quartiles = 'all'
    or (period, quartiles) in (select (released.period, released.quartiles) from released)
order by period, quartiles
