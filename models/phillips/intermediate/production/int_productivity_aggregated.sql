-- One row per measure of TFPQ, shock and quarter, with the index of TFPQ over the selected firms.
with

measured as (select * from {{ ref('int_firm_quarters_measured') }}),

quarters as (select * from {{ ref('int_firm_quarters_costed') }}),

selected as (
    select * from {{ ref('int_firm_industries_selected') }}
    where dropped_by_rule is null
),

shocks as (select * from {{ ref('int_shocks_quartered') }}),

firms as (
    select
        firm_id,
        t,
        quarters.run as price_run,
        quarters.manufacturing_eur as sales,
        unnest(['tfpq', 'purified_capital', 'purified_capital_labor']) as measure,
        unnest([tfpq, tfpq_purified_capital, tfpq_purified_capital_labor]) as tfpq
    from measured
    inner join quarters using (firm_id, t)
    semi join selected using (firm_id, t)
),

firm_changes as (
    select
        *,
        {{ earlier('sales', 'firm') }} as last_sales,
        tfpq - {{ earlier('tfpq', 'firm') }} as log_change
    from firms
    where tfpq is not null
    window firm as (partition by measure, firm_id, price_run order by t)
),

changes as (
    select
        measure,
        t,
        {{ tornqvist() }} as log_change,
        count(*) as n_firms
    from firm_changes
    group by all
),

levels as (
    {{ chain('changes', 'measure') }}
)

select
    levels.measure,
    shocks.shock_name,
    t,
    levels.run,
    levels.n_firms,
    100 * levels.log_index as level,
    shocks.shock
from levels
inner join shocks using (t)
