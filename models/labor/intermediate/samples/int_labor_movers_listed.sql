-- One row per period and worker who has several firms in it. A worker `is_mover` if that is so in
-- the full sample, and highest_floor_usd is the highest of labor_earnings_floors at which it is so.
with careers as (
    select
        period,
        worker_key,
        min(if(dropped_by_rule is null, firm_number, null))
        < max(if(dropped_by_rule is null, firm_number, null)) as is_mover,
        case
            {% for floor in var('labor_earnings_floors') | sort(reverse=true) %}
                when
                    min(if(earnings_usd >= {{ floor }}, firm_number, null))
                    < max(if(earnings_usd >= {{ floor }}, firm_number, null))
                    then {{ floor }}
            {% endfor %}
            when true then null
        end::double as highest_floor_usd
    from {{ ref('int_labor_pay_deflated') }}
    inner join {{ ref('int_labor_periods_listed') }} on year between first_year and last_year
    where {{ kept_but_for('earnings_floor') }} and {{ in_slice('worker_key', 100) }}
    group by period, worker_key
)

select * from careers
where is_mover or highest_floor_usd is not null
