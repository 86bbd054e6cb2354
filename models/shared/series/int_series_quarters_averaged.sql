-- One row per series and quarter, with its mean. A monthly series needs all three months.
with observations as (
    select
        *,
        bool_or(month(date) % 3 != 1) over (partition by series_id) as is_monthly
    from {{ ref('stg_macro__series') }}
    where value is not null and not is_annual_average
)

select
    series_id,
    {{ quarter_number('date') }} as t,
    avg(value order by date) as value
from observations
group by all
having count(*) >= if(bool_or(is_monthly), 3, 1)
