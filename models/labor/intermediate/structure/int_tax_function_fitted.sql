-- One row per build that has worker-years or household incomes, with the tax function: least
-- squares of log net income on log gross income, with errors clustered by filer. With too few
-- filers, its parameters come from the vars.
with

households as not materialized (
    select * from {{ ref('int_tax_filers_logged') }}
    where dropped_by_rule is null
),

fit as (
    select
        count(*) as n_obs,
        regr_slope(log_net, log_gross) as slope,
        regr_intercept(log_net, log_gross) as intercept,
        regr_r2(log_net, log_gross) as r_squared,
        regr_avgx(log_net, log_gross) as mean_gross,
        regr_sxx(log_net, log_gross) as squares
    from households
    having
        {{ has_enough_firms('count(distinct worker_key)') }} and squares > 1e-9
),

scores as (
    select sum((log_gross - mean_gross) * (log_net - intercept - slope * log_gross)) as score
    from households
    cross join fit
    group by worker_key
),

errors as (select sqrt(sum(score * score) * count(*) / (count(*) - 1)) as spread from scores)

select
    if(fit.slope is null, 'setting', 'households') as basis,
    coalesce(fit.slope, {{ var('labor_tax_progressivity') }}::double) as progressivity,
    errors.spread / fit.squares as progressivity_std_error,
    coalesce(exp(fit.intercept), {{ var('labor_tax_scale') }}::double) as tax_scale,
    fit.r_squared,
    fit.n_obs
from errors
left join fit on true
where fit.slope is not null or exists (select 1 from {{ ref('int_labor_periods_listed') }})
