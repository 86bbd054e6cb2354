-- One row per firm and window that has stayers, with the first rule that drops them and the pay
-- that divides them into halves.
with

spells as (select * from {{ ref('int_stayer_spells_paid') }}),

windows as (select * from {{ ref('int_stayer_windows_opened') }}),

weighting as (
    {{ frequency_flag() }}
),

ranked as (
    select
        firm_id,
        first_year,
        pay_1,
        if(is_frequency, weight, 1) as n_workers,
        sum(weight) over (
            partition by firm_id, first_year order by pay_1
            rows between unbounded preceding and current row
        ) - weight as below,
        sum(weight) over in_firm as total,
        if(is_frequency, 1, avg(weight) over in_firm) as one_worker
    from spells
    cross join weighting
    window in_firm as (partition by firm_id, first_year)
),

-- A worker is in the lower half if most of the firm's other stayers are not paid less.
firms as (
    select
        firm_id,
        first_year,
        count(*) as n_spells,
        max(if(
            below = 0
            or {{ is_past_half('total - one_worker - below', '(total - one_worker)') }}, pay_1, null
        )) as top_of_lower_half,
        sum(n_workers) >= {{ var('labor_min_stayers') }} as has_enough_stayers
    from ranked
    group by all
)

select
    firms.* exclude (has_enough_stayers),
    windows.market,
    case
        when not has_enough_stayers then 'few_stayers'
        when
            sum(if(has_enough_stayers, 1, 0)) over (partition by windows.market, firms.first_year)
            < {{ var('labor_min_market_firms') }}
            then 'few_firms'
        when {{ var('labor_stayer_years') }} < 8 then 'short_spells'
    end as dropped_by_rule
from firms
inner join windows using (firm_id, first_year)
