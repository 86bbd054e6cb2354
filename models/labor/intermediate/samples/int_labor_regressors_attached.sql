-- One row per period, worker and year of the full sample, with the controls, groups and covariates
-- of the fits that need single rows. Those read a range of workers at a time, so it is sorted.
{% set asked = var('labor_groups') + var('labor_covariates') %}
{% set of_firms = ['broad_market', 'industry', 'state'] | select('in', asked) | list %}

with

selected as (
    select * from {{ ref('int_labor_full_sample_selected') }}
    where {{ in_slice('worker_key', 150) }}
),

controls as (
    select * from {{ ref('int_labor_controls_regressed') }}
    inner join {{ ref('int_labor_fits_planned') }} using (period, controls)
    where is_baseline
)

select
    controls.period,
    selected.worker_key as worker_number,
    selected.* exclude (source, worker_key, earnings_usd),
    {% for name in of_firms %}
        firms.{{ name }},
    {% endfor %}
    if(controls.is_joint, null, {{ pay_net_of_controls() }}) as first_step_pay,
    sizes.log_firm_size
from selected
inner join controls on selected.year = controls.year
left join {{ ref('int_labor_firm_sizes_logged') }} as sizes
    on selected.firm_number = sizes.firm_number
{% if of_firms %}
    left join {{ ref('int_labor_firms_combined') }} as firms
        on selected.firm_number = firms.firm_number and selected.year = firms.year
{% endif %}
order by controls.period, selected.worker_key, selected.year
