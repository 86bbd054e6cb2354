-- One row per source, year, age, sample rule failed and highest earnings floor reached, with its
-- number of rows and their mean log pay.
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
    avg(log_pay) as mean_log_pay
from {{ ref('int_labor_pay_deflated') }}
group by all
