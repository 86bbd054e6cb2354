-- One row per spell, which is a worker who spends a window at one firm, with each year's pay net of
-- controls, the worker's groups and the spell's weight. Pass-through is estimated on eight years,
-- so if labor_stayer_years is longer, the first eight are kept.
with

selected as (select * from {{ ref('int_labor_full_sample_selected') }}),

windows as (select * from {{ ref('int_stayer_windows_opened') }}),

controls as (select * from {{ ref('int_stayer_controls_fitted') }}),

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
        lag(year) over job is not null as is_incumbent,
        age,
        sex,
        worker_key
    from paid
    window job as (partition by worker_key, firm_number order by year)
),

-- A spell's weight, from those of its years. The fewest copies are those seen in every year. In
-- nested samples, a spell is seen with the chance of its least likely year. And variances add, so
-- precisions take their harmonic mean.
weights as (
    select
        worker_key,
        firm_number,
        year as first_year,
        coalesce(
            min(frequency_weight) over spell,
            max(sampling_weight) over spell,
            1 / avg(1 / analytic_weight) over spell
        ) as weight
    from {{ ref('int_labor_weights_listed') }}
    window spell as (
        partition by worker_key, firm_number order by year
        rows between current row and {{ [var('labor_stayer_years') | int - 1, 0] | max }} following
    )
)

select
    workers.worker_id,
    windows.firm_id,
    paths.* exclude (age, is_incumbent),
    case
        when paths.age + 4 < 45 then 'under 45'
        when paths.age + 4 >= 45 then '45 and over'
    end as age,
    case
        when paths.is_incumbent then 'incumbents'
        when paths.first_year > (select min(controls.year) from controls) then 'new hires'
    end as tenure,
    coalesce(weights.weight, 1) as weight
from paths
inner join windows using (firm_number, first_year, last_year)
inner join {{ ref('int_labor_worker_ids_numbered') }} as workers using (worker_key)
left join weights using (worker_key, firm_number, first_year)
