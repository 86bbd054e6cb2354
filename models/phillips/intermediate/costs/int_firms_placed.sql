-- One row per manufacturing firm, with its main industry: that of its largest sales over all years.
with industries as (
    select
        firm_id,
        industry,
        sector,
        is_excluded,
        sum(total_eur) as total_eur
    from {{ ref('int_seller_prices_changed') }}
    where firm_id is not null and sector is not null
    group by all
)

select * exclude (total_eur)
from industries
qualify row_number() over (partition by firm_id order by total_eur desc, industry asc) = 1
