-- One row per observable and quarter of the sample that has a value, with that value less its mean.
with measured as (
    select
        series.observable,
        series.t,
        series.value as raw_value
    from {{ ref('int_constraint_series_measured') }} as series
    inner join {{ ref('int_constraint_samples_ended') }} as ends
        on series.t between {{ quarter_of('constraints_first_quarter') }} and ends.last_t
    where series.value is not null
)

select
    *,
    {{ demeaned('in_series') }} as value
from measured
window in_series as (partition by observable)
