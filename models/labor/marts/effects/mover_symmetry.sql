-- One row per period and two quartiles whose moves disclosure control releases in both directions,
-- and one for the joint test of them all.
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
order by period, quartiles
