-- One row per tenth of a log point of gross income that disclosure control releases, with observed
-- and fitted net income.
with

bins as (
    select * from {{ ref('int_tax_incomes_binned') }}
    where dropped_by_rule is null
),

tax as (select * from {{ ref('int_tax_function_fitted') }})

select
    bins.log_gross_income,
    bins.mean_log_net as log_net_income,
    ln(tax.tax_scale) + tax.progressivity * bins.mean_log_gross as fitted_log_net_income,
    bins.n_obs
from bins
cross join tax
where {{ is_released('est_labor_disclosure', 'incomes', ['bins.log_gross_income']) }}
order by bins.log_gross_income
