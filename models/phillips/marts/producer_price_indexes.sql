-- One row per level, code and released quarter, with its index of producer prices.

-- An index starts again after a withheld quarter, since its next level would reveal the withheld
-- change.
with

shown as (
    select * exclude (run, log_index) from {{ ref('int_price_indexes_chained') }}
    where if(
        log_change is null,
        {{ has_enough_firms('n_firms') }},
        {{ is_released('est_phillips_disclosure', 'price changes', ['level', 'code', 't']) }}
    )
),

changes as (
    select * replace (if(lag(t) over in_code = t - 1, log_change, null) as log_change)
    from shown
    window in_code as (partition by level, code order by t)
),

chained as (
    {{ chain('changes', 'level, code') }}
)

select
    level,
    code,
    {{ quarter_start('t') }} as quarter,
    {{ quarter_start('run') }} as base_quarter,
    exp(log_index) as price_index,
    100 * log_change as change_pct,
    if(log_change is null, n_firms, n_changes) as n_firms
from chained
order by level, code, quarter
