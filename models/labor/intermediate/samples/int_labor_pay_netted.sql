-- One row per period, worker and year of the full sample, with log pay net of controls.
--
-- A joint fit gives the leave-out set slopes of its own. pay_refitted is net of those, so that
-- every estimator on that set decomposes the same variance. It is null where there are none.
-- pay_paper is for the first period alone, with controls fitted before the effects as in the paper.
{{ config(materialized='plain_view') }}

{% set fits = ['', '_refitted', '_paper'] %}

with

fits as (
    select
        *,
        if(is_refitted, '_refitted', '') as fit
    from {{ ref('int_labor_controls_fitted') }}
    union all by name
    select
        *,
        '_paper' as fit
    from {{ ref('int_labor_controls_regressed') }}
    where period = (select min(spans.period) from {{ ref('int_labor_periods_listed') }} as spans)
),

controls as (
    select
        {% for fit in fits %}
            {% for name in ['year_effect', 'square_slope', 'cube_slope'] %}
                max(if(fit = '{{ fit }}', {{ name }}, null)) as {{ name }}{{ fit }},
            {% endfor %}
        {% endfor %}
        period,
        year
    from fits
    where is_baseline and period != 'all years'
    group by period, year
)

select
    period,
    year,
    {{ pay_net_of_controls() }} - coalesce(own_controls, 0) as pay,
    {{ pay_net_of_controls('_refitted') }} - coalesce(own_controls_refitted, 0) as pay_refitted,
    {{ pay_net_of_controls('_paper') }} as pay_paper,
    {{ weight_as(weight_column(ref('int_labor_full_sample_selected'))) }}
    worker_key,
    firm_number
from {{ ref('int_labor_full_sample_selected') }}
inner join controls using (year)
left join {{ ref('int_labor_offsets_listed') }} using (period, worker_key, year)
