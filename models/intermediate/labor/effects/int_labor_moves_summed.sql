with moves as (
    select
        period,
        lag(firm_class) over career as from_class,
        firm_class as to_class,
        lag(mean_pay) over career as pay_before,
        mean_pay as pay_after
    from {{ ref('int_labor_matches_classed') }}
    where sample = 'connected' and n_classes = {{ var('labor_classes') }}
    window career as (partition by period, worker_id order by first_year)
)

select
    period,
    from_class,
    to_class,
    count(*) as n_moves,
    avg(pay_before) as mean_before,
    avg(pay_after) as mean_after,
    var_pop(pay_before) as var_before,
    var_pop(pay_after) as var_after,
    covar_pop(pay_before, pay_after) as covariance
from moves
where from_class is not null
group by all
