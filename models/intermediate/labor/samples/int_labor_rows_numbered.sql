with

selected as (select * from {{ ref('int_labor_rows_selected') }}),

controls as (
    select
        period,
        year,
        year_effect,
        square_slope,
        cube_slope,
        plans.one_worker_in,
        plans.is_thinned
    from {{ ref('int_labor_controls_regressed') }}
    inner join {{ ref('int_labor_fits_planned') }} as plans using (period)
    where floor_usd < 0
)

select
    controls.period,
    controls.is_thinned,
    workers.worker_number,
    numbers.firm_number,
    selected.* exclude (source, worker_id, firm_id, earnings_usd),
    {{ pay_net_of_controls() }} as first_step_pay,
    numbers.log_firm_size,
    firms.broad_market,
    firms.industry
from selected
inner join controls on selected.year = controls.year
inner join {{ ref('int_labor_worker_ids_numbered') }} as workers
    on selected.worker_id = workers.worker_id
inner join {{ ref('int_labor_firm_ids_numbered') }} as numbers on selected.firm_id = numbers.firm_id
left join {{ ref('int_labor_firms_combined') }} as firms
    on selected.firm_id = firms.firm_id and selected.year = firms.year
where workers.worker_number % controls.one_worker_in = 0
