with

selected as (select * from {{ ref('int_labor_rows_selected') }}),

firms as (
    select * from {{ ref('int_labor_firms_combined') }}
    where market is not null and value_added_usd is not null
),

-- Windows roll, so ten years at a firm make three spells of eight.
spells as (
    select
        worker_id,
        firm_id,
        market,
        year as first_year,
        year + {{ var('labor_stayer_years') }} - 1 as last_year
    from selected
    inner join firms using (firm_id, year)
    qualify
        lead(year, {{ var('labor_stayer_years') }} - 1)
            over (partition by worker_id, firm_id, market order by year)
        = last_year
),

in_large_firms as (
    select
        *,
        count(*) over (partition by firm_id, first_year)
        >= {{ var('labor_min_stayers') }} as has_enough_stayers
    from spells
)

select
    * exclude (has_enough_stayers),
    case
        when not has_enough_stayers then 1
        when
            count(distinct firm_id) filter (has_enough_stayers)
                over (partition by market, first_year)
            < {{ var('labor_min_market_firms') }}
            then 2
    end as dropped_by_rule
from in_large_firms
