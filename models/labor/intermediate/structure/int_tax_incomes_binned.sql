with

incomes as not materialized (
    select
        *,
        floor(10 * log_gross + 0.5)::smallint as bin
    from {{ ref('int_tax_filers_logged') }}
),

bins as (
    select
        dropped_by_rule,
        bin,
        avg(log_gross) as mean_log_gross,
        avg(log_net) as mean_log_net,
        count(*) as n_obs
    from incomes
    group by all
),

-- In two steps, since a count of distinct values runs out of memory where a grouping spills.
filers as (
    select
        dropped_by_rule,
        bin,
        count(*) as n_filers
    from (select distinct
        dropped_by_rule,
        bin,
        worker_key
    from incomes) as seen
    group by all
)

select
    bins.dropped_by_rule,
    bins.bin::double / 10 as log_gross_income,
    bins.mean_log_gross,
    bins.mean_log_net,
    bins.n_obs,
    filers.n_filers
from bins
inner join filers
    on
        bins.dropped_by_rule is not distinct from filers.dropped_by_rule
        and bins.bin is not distinct from filers.bin
