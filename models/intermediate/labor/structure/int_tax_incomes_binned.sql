select
    dropped_by_rule,
    floor(10 * log_gross + 0.5)::double / 10 as log_gross_income,
    avg(log_gross) as mean_log_gross,
    avg(log_net) as mean_log_net,
    count(*) as n_obs,
    count(distinct worker_key) as n_filers
from {{ ref('int_tax_filers_logged') }}
group by all
