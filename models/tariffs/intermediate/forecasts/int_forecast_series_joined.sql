-- One row per markup and month of core inflation, with our import index and the official one. All
-- are 100 times the change in logs.
with

changes as (
    select * from {{ ref('int_series_changes_taken') }}
    where months_since_previous = 1
),

pce_prices as (select * from {{ ref('stg_bea__pce_prices') }}),

import_index as (
    select * from {{ ref('import_price_index') }}
    where scope = 'core' and months_spanned = 1
),

markups as (select distinct markup from import_index),

core_from_fred as (
    select
        date as month,
        change_pct
    from changes
    where series_id = 'PCEPILFE'
),

core_levels as (
    select distinct
        month,
        price_index
    from pce_prices
    where lower(category) like 'pce excluding food and energy%' and price_index > 0
),

core_from_bea as (
    select
        now.month,
        100 * (now.price_index / previous.price_index - 1) as change_pct
    from core_levels as now
    inner join core_levels as previous on previous.month = now.month - interval 1 month
    where not exists (select 1 from core_from_fred)
),

core as (
    select * from core_from_fred
    union all
    select * from core_from_bea
),

official as (
    select
        date as month,
        arg_min(change_pct, series_id) as change_pct
    from changes
    where series_id in ('EIUIREXFDFLS', 'IREXFDFLS')
    group by date
)

select
    markups.markup,
    core.month,
    100 * ln(1 + core.change_pct / 100) as inflation,
    100 * ln(1 + import_index.change_pct / 100) as ours,
    100 * ln(1 + official.change_pct / 100) as official
from core
cross join markups
left join import_index using (markup, month)
left join official using (month)
