select
    month,
    imports_musd,
    duties_musd,
    rate_pct,
    base_year,
    total_pp,
    core_pp,
    core_goods_pp,
    if(count(notice) > 0, 'doubtful', 'sound') as standing,
    string_agg(distinct notice, ' ' order by notice) as caveat
from marts.collected_tariffs
left join marts.tariffs_notices as notices
    on notices.standing != 'sound' and (specification is null or period = strftime(month, '%Y-%m'))
where markup = 'constant_dollar'
group by all
order by month
