-- One row per period that has worker-years, with its controls and whether they are fitted jointly
-- with the effects. A period over labor_row_limit `is_thinned` for that fit, to one worker in so
-- many.
with sizes as (
    select
        periods.period,
        sum(counted.n_obs) as n_obs
    from {{ ref('int_labor_years_and_ages_counted') }} as counted
    inner join {{ ref('int_labor_periods_listed') }} as periods
        on counted.year between periods.first_year and periods.last_year
    where counted.dropped_by_rule is null
    group by periods.period
)

select distinct
    period,
    controls.controls,
    '{{ var("labor_control_fit") }}' != 'before' as is_joint,
    ceil(sizes.n_obs / {{ var('labor_row_limit') }})::integer as one_worker_in,
    one_worker_in > 1 as is_thinned
from sizes
inner join {{ ref('int_labor_controls_regressed') }} as controls using (period)
where controls.is_baseline
