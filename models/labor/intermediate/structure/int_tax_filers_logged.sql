-- One row per filer and year, with log gross and net income, or else the first rule that keeps it
-- from the tax function. Filers below the earnings floor are dropped, since benefits dominate their
-- incomes.
select
    case
        when gross_usd is null or net_usd is null then 'no_income'
        when gross_usd < greatest({{ var('labor_earnings_floor') }}, 1) then 'earnings_floor'
        when net_usd <= 0 then 'no_net_income'
    end as dropped_by_rule,
    ln(if(dropped_by_rule is null, gross_usd, null)) as log_gross,
    ln(if(dropped_by_rule is null, net_usd, null)) as log_net,
    worker_key
from {{ ref('int_tax_filers_taxed') }}
where {{ in_slice('worker_key', 135) }}
order by worker_key
