-- What would 25% on vehicles and their parts do, country by country, sparing exempt content?
select
    country,
    sum(25 * (1 - exempt_share) * total_pp) as total_pp
from {{ ref('tariff_exposure') }}
where markup = 'constant_percent' and starts_with(hts, '87')
group by country
order by total_pp desc
