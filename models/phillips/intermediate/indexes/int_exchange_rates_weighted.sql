-- One row per industry and quarter, with an instrument for competitors' prices: how much they would
-- rise if foreign sellers passed on their exchange rates in full. A country with no rate, as in the
-- euro area, adds nothing.
with

sellers as (select * from {{ ref('int_seller_prices_changed') }}),

rates as (
    select
        country,
        t,
        avg({{ log_if_positive('rate') }}) as log_rate
    from {{ ref('stg_prodcom__exchange_rates') }}
    group by all
),

rate_changes as (
    select
        country,
        t,
        log_rate - {{ earlier('log_rate', 'currency') }} as rate_change
    from rates
    window currency as (partition by country order by t)
),

changes as (
    select
        sellers.industry,
        sellers.t + 1 as t,
        sum(sellers.sales * rate_changes.rate_change) / sum(sellers.sales) as log_change
    from sellers
    left join rate_changes
        on sellers.country = rate_changes.country and sellers.t + 1 = rate_changes.t
    group by all
)

select
    industry,
    t,
    sum(coalesce(log_change, 0)) over (partition by industry order by t) as log_rate
from changes
qualify count(log_change) over () > 0
