-- One row per series and date that has a value, with its change since the last observation and
-- since a year before. Annual averages are left out.
with

observations as (
    select * from {{ ref('stg_macro__series') }}
    where not is_annual_average and value is not null
),

with_previous as (
    select
        series_id,
        date,
        value,
        datediff('month', lag(date) over in_time, date) as months_since_previous,
        100 * (value / nullif(lag(value) over in_time, 0) - 1) as change_pct
    from observations
    window in_time as (partition by series_id order by date)
)

select
    with_previous.*,
    100 * (with_previous.value / nullif(year_before.value, 0) - 1) as annual_change_pct
from with_previous
left join observations as year_before
    on
        with_previous.series_id = year_before.series_id
        and year_before.date = with_previous.date - interval 1 year
