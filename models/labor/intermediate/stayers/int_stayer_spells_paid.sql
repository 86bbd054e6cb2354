-- One row per spell, which is a worker who spends a window at one firm, with each year's pay net of
-- controls, the worker's groups and the spell's weight. Pass-through is estimated on eight years,
-- so if labor_stayer_years is longer, the first eight are kept.
{% set weight = weight_column(ref('int_labor_full_sample_selected')) %}

with

selected as (select * from {{ ref('int_labor_full_sample_selected') }}),

windows as (select * from {{ ref('int_stayer_windows_opened') }}),

controls as (
    select * from {{ ref('int_labor_controls_fitted') }}
    where period = 'all years'
),

long_jobs as (
    select
        worker_key,
        firm_number
    from {{ ref('int_labor_full_sample_selected') }}
    group by all
    having count(*) >= {{ var('labor_stayer_years') }}
),

paid as (
    select
        worker_key,
        firm_number,
        year,
        age,
        sex,
        {{ weight_as(weight) }}
        {{ pay_net_of_controls() }} as pay
    from selected
    semi join long_jobs using (worker_key, firm_number)
    inner join controls using (year)
),

paths as (
    select
        firm_number,
        year as first_year,
        lead(year, {{ var('labor_stayer_years') }} - 1) over job as last_year,
        {% for t in range(1, 9) %}
            lead(pay, {{ t - 1 }}) over job as pay_{{ t }},
        {% endfor %}
        {{ weight_of_rows(weight, 'job', range(var('labor_stayer_years') | int)) if weight else 1 }}
            as weight,
        lag(year) over job is not null as is_incumbent,
        age,
        sex,
        worker_key
    from paid
    window job as (partition by worker_key, firm_number order by year)
)

select
    workers.worker_id,
    windows.firm_id,
    paths.* exclude (age, is_incumbent, weight),
    case
        when paths.age + 4 < 45 then 'under 45'
        when paths.age + 4 >= 45 then '45 and over'
    end as age,
    case
        when paths.is_incumbent then 'incumbents'
        when paths.first_year > (select min(controls.year) from controls) then 'new hires'
    end as tenure,
    paths.weight::double as weight
from paths
inner join windows using (firm_number, first_year, last_year)
inner join {{ ref('int_labor_worker_ids_numbered') }} as workers using (worker_key)
