-- One row per private six-digit code, year and measure of QCEW, with the revision of NAICS that the
-- year uses. BLS adopted each revision in the year of its name, except that of 2012, which it
-- adopted in 2011.
select
    naics,
    year,
    case when year >= 2022 then 2022 when year >= 2017 then 2017 else 2012 end as revision,
    unnest(['employment', 'pay_usd', 'establishments']) as measure,
    unnest([employment, pay_usd, establishments]) as amount
from {{ ref('int_qcew_rows_judged') }}
where dropped_by_rule is null
