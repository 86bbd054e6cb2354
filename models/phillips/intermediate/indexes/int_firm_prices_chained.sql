-- One row per firm and quarter, with its price index over its manufacturing industries.
with

industries as (
    select * from {{ ref('int_firm_industry_prices_chained') }}
    where sector is not null
),

firms as (
    select
        firm_id,
        t,
        {{ tornqvist() }} as log_change,
        sum(total_eur * log_index) / sum(total_eur) as base,
        sum(total_eur) as manufacturing_eur
    from industries
    group by all
)

{{ chain('firms', 'firm_id', base='base') }}
