-- One row per firm and year of the full sample, with its workers counted and their earnings and log
-- pay summed.
with staffs as (
    select
        firm_number,
        year,
        count(*) as n_obs,
        sum(coalesce(earnings_usd, exp(least(log_pay, 100)))) as earnings_usd,
        sum(log_pay) as log_pay,
        sum(if(is_mover, 1, 0))::bigint as n_movers,
        sum(if(is_mover, log_pay, 0)) as movers_log_pay,
        sum(if(is_stayer, 1, 0))::bigint as n_stayers,
        sum(if(is_stayer, log_pay, 0)) as stayers_log_pay
    from {{ ref('int_labor_movers_and_stayers_flagged') }}
    group by all
)

select
    firms.firm_id,
    staffs.*
from staffs
left join {{ ref('int_labor_firm_ids_numbered') }} as firms using (firm_number)
