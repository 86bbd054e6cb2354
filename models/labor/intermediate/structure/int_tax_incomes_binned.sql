-- One row per tenth of a log point of gross income, and one for each rule that drops filers.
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
        bin,
        count(*) as n_filers
    from (
        select distinct
            bin,
            worker_key
        from incomes
        where bin is not null
    ) as seen
    group by bin
)

select
    bins.dropped_by_rule,
    bins.bin::double / 10 as log_gross_income,
    bins.mean_log_gross,
    bins.mean_log_net,
    bins.n_obs,
    filers.n_filers
from bins
left join filers on bins.bin = filers.bin
