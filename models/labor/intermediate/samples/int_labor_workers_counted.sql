-- One row per broad market, or `all`, and sample (full, movers or stayers), with its number of
-- different workers.
with

flagged as (select * from {{ ref('int_labor_movers_and_stayers_flagged') }}),

firms as (select * from {{ ref('int_labor_firms_combined') }}),

in_broad_markets as (
    select
        worker_key,
        broad_market,
        bool_or(is_mover) as is_mover,
        bool_or(is_stayer) as is_stayer
    from flagged
    left join firms using (firm_number, year)
    group by all
),

workers as (
    select * from in_broad_markets
    where broad_market is not null
    union all
    select
        worker_key,
        'all' as broad_market,
        bool_or(is_mover) as is_mover,
        bool_or(is_stayer) as is_stayer
    from in_broad_markets
    group by worker_key
)

select
    broad_market,
    unnest(['full', 'movers', 'stayers']) as sample,
    unnest([count(*), count(*) filter (is_mover), count(*) filter (is_stayer)]) as n_workers
from workers
group by broad_market
