-- One row per period, pair of quartiles and event time, if disclosure control releases both ends of
-- those moves. The move falls between event times -1 and 1.
select
    period,
    from_quartile,
    to_quartile,
    event_time,
    mean_pay,
    n_moves,
    n_firms,
    std_error,
    ci_low,
    ci_high
from {{ ref('est_mover_events') }}
where {{ is_released_route() }}
order by period, from_quartile, to_quartile, event_time
