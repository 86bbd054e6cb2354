-- One row per shock and quarter. The oil shock is in standard deviations, and the monetary shock in
-- percentage points.
with

series as (
    select
        unnest(['oil', 'money']) as shock_name,
        upper(unnest([
            '{{ var("phillips_oil_shock") }}', '{{ var("phillips_money_shock") }}'
        ])) as series_id
),

quarters as (
    select
        series.shock_name,
        {{ quarter_number('date') }} as t,
        sum(value) as shock
    from {{ ref('stg_macro__series') }}
    inner join series using (series_id)
    where value is not null
    group by all
)

select
    shock_name,
    t,
    shock / if(shock_name = 'oil', nullif(stddev(shock) over (partition by shock_name), 0), 1)
        as shock
from quarters
