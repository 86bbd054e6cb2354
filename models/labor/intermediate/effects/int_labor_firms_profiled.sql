-- One row per period and firm of its connected or leave-out set, with the shares of its pay at or
-- below 20 quantiles of all such firms' pay.
{% set weight = weight_column(ref('int_labor_pay_netted')) %}

with

firms as (select * from {{ ref('int_labor_firms_numbered') }}),

pay as not materialized (
    select
        period,
        firm_number,
        {{ in_thousandths('pay') }} as point,
        {{ weight or 1 }}::double as row_weight
    from {{ ref('int_labor_pay_netted') }}
    semi join firms using (period, firm_number)
),

points as (
    select
        period,
        point,
        sum(sum(row_weight)) over (partition by period order by point) as n_up_to,
        sum(sum(row_weight)) over (partition by period) as n
    from pay
    group by period, point
),

cuts as (
    select
        {% for k in range(1, 21) %}
            min(if(21 * n_up_to >= {{ k }} * n, point, null)) as cut_{{ k }},
        {% endfor %}
        period
    from points
    group by period
),

profiles as (
    select
        period,
        firm_number,
        sum(row_weight) as weight,
        [
            {% for k in range(1, 21) %}
                sum(if(point <= cut_{{ k }}, row_weight, 0))
                / sum(row_weight){{ ',' if not loop.last }}
            {% endfor %}
        ] as shares
    from pay
    inner join cuts using (period)
    group by period, firm_number
)

select
    period,
    firms.firm_id,
    profiles.weight,
    profiles.shares
from profiles
inner join firms using (period, firm_number)
