-- Who has more than one firm in a period: in the full sample, and up to which earnings floor.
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
    from {{ ref('int_labor_rows_deflated') }}
    inner join {{ ref('int_labor_periods_listed') }} on year between first_year and last_year
    where coalesce(dropped_by_rule, 8) = 8 and {{ in_slice('worker_key', 100) }}
    group by period, worker_key
)

select * from careers
where is_mover or highest_floor_usd is not null
