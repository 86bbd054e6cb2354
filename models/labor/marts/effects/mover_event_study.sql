-- One row per period, pair of quartiles and event time, if disclosure control releases both ends of
-- those moves. The move falls between event times -1 and 1.
{% set weight = weight_column(ref('int_labor_move_events_summed')) or 'n_moves' %}

select
    period,
    from_quartile,
    to_quartile,
    unnest([-2, -1, 1, 2]) as event_time,
    unnest([
        {% for t in range(4) %}
            sum(pay_{{ t }}) / sum(moves.{{ weight }}){{ ',' if not loop.last }}
        {% endfor %}
    ]) as mean_pay,
    sum(moves.n_moves)::bigint as n_moves,
    least(count(distinct origin_id), count(distinct destination_id)) as n_firms
from {{ ref('int_labor_move_events_summed') }} as moves
where
    {% for kind in ['origins', 'destinations'] %}
        {{ 'and' if loop.last }}
        {{ is_released('est_labor_disclosure', kind, ['period', 'from_quartile', 'to_quartile']) }}
    {% endfor %}
group by period, from_quartile, to_quartile
order by all
