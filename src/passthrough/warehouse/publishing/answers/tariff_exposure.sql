select
    country_code,
    country,
    left(hts, 2) as hts_chapter,
    section_name,
    trade_year,
    sum(value_usd) as value_usd,
    sum(total_pp) as total_pp,
    judged.standing,
    judged.caveat
from marts.tariff_exposure
left join (
    select distinct
        section_name,
        first_chapter,
        last_chapter
    from marts.tariff_exposure_by_section
) on try_cast(left(hts, 2) as integer) between first_chapter and last_chapter
-- It is as good as the built-in scenarios, which tax the same imports.
left join (
    select * from marts.estimates
    where
        subject = 'tariffs'
        and regexp_full_match(specification, '(all_goods_10|partner_10_.*)_constant_dollar')
    order by specification
    limit 1
) as judged on true
where markup = 'constant_dollar'
group by all
order by all
