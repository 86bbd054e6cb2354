select
    month,
    imports_musd,
    duties_musd,
    rate_pct,
    base_year,
    total_pp,
    core_pp,
    core_goods_pp
from marts.collected_tariffs
where markup = 'constant_dollar'
order by month
