-- The programs of US policy on the last day of 2025, with what each added to the average tariff and
-- to consumer prices.
select
    authority,
    program,
    added_rate_pct,
    total_pp
from {{ ref('tariff_timeline_by_program') }}
where scenario = 'us_policy' and markup = 'constant_dollar' and first_day <= date '2025-12-31'
qualify first_day = max(first_day) over ()
order by total_pp desc, program asc
