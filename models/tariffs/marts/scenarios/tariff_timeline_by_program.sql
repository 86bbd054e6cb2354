-- One row per dated scenario, markup, day on which it starts or a rate changes, and program.

-- A day is left out if rows begin or end on it but no rate moves, in the scenario or its base.
with moves as (
    select
        *,
        coalesce(
            greatest(
                abs(added_rate_pct - lag(added_rate_pct) over in_time),
                abs(total_pp - lag(total_pp) over in_time),
                abs(change_pp - lag(change_pp) over in_time)
            ) > 1e-12,
            true
        ) as has_moved
    from {{ ref('int_tariff_days_priced') }}
    window in_time as (partition by scenario, markup, program order by first_day)
)

select * exclude (has_moved) from moves
qualify bool_or(has_moved) over (partition by scenario, first_day)
order by all
