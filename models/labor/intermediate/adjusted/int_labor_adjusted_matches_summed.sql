-- One row per period, worker and firm, with adjusted pay: net of controls and of the firm's and the
-- market's shocks. Where a firm-year's shock cannot be measured, it is taken as zero.
{{ config(materialized='plain_view') }}

{% set weight = weight_column(ref('int_labor_pay_netted')) %}
{% set fits = ['', '_refitted', '_paper'] %}

with

shocks as not materialized (select * from {{ ref('int_labor_shocks_measured') }}),

measured as (select distinct period from shocks),

adjusted as (
    select
        netted.period,
        netted.worker_key,
        netted.firm_number,
        netted.year,
        {{ weight_as(weight, 'netted.' ~ weight) }}
        {% for fit in fits %}
            netted.pay{{ fit }} - coalesce(shocks.pay_shock, 0) as pay{{ fit }},
        {% endfor %}
        coalesce(shocks.pay_shock, 0) as shock
    from {{ ref('int_labor_pay_netted') }} as netted
    left join shocks using (period, firm_number, year)
    semi join measured on netted.period = measured.period
)

{{ sum_matches('adjusted', weight, fits, with_shocks=true) }}
