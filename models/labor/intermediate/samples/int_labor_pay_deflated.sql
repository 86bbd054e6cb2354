-- One row per row of int_labor_sample_rules_applied, kept or not, with real earnings and their log.
{{ config(materialized='plain_view') }}

with priced as (
    select
        ruled.*,
        ruled.wages_usd * deflators.to_real as real_usd
    from {{ ref('int_labor_sample_rules_applied') }} as ruled
    left join {{ ref('int_tax_deflators_based') }} as deflators using (year)
)

select
    * exclude (wages_usd, real_usd) replace (
        coalesce(earnings_usd, real_usd) as earnings_usd,
        coalesce(log_pay, {{ log_if_positive('real_usd') }}) as log_pay
    )
from priced
