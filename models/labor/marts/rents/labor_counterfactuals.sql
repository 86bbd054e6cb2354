-- One row per period and scenario of an equilibrium that disclosure control releases.
with

results as (select * from {{ ref('est_labor_counterfactuals') }}),

economies as (select * from {{ ref('int_labor_economies_counted') }})

select
    results.* exclude (failure),
    cov_worker_firm / nullif(sqrt(var_worker * var_firm), 0) as sorting_correlation,
    economies.* exclude (period)
from results
inner join economies using (period)
where failure is null and {{ is_released('est_labor_disclosure', 'economies', ['period']) }}
order by period, scenario
