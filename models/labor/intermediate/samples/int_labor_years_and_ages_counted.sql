-- One row per source, year, age, sample rule failed and highest earnings floor reached, with its
-- number of rows, their weight and their mean log pay.
{% set weight = weight_column(ref('int_labor_pay_deflated')) %}

select
    source,
    year,
    age,
    dropped_by_rule,
    case
        {% for floor in var('labor_earnings_floors') | sort(reverse=true) %}
            when earnings_usd >= {{ floor }} then {{ floor }}
        {% endfor %}
        when true then null
    end::double as highest_floor_usd,
    count(*) as n_obs,
    {{ weighted_count('1', weight) }} as weight,
    {{ weighted_mean('log_pay', weight) }} as mean_log_pay
from {{ ref('int_labor_pay_deflated') }}
group by all
