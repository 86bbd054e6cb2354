-- One row per experiment, chain and year, with the price of tier l less that of tier h.
with fit as (select * from {{ ref('wall_fit') }})

select
    experiment,
    chain,
    year,
    upstream.price_pp - downstream.price_pp as gap_pp,
    upstream.data_price_pp - downstream.data_price_pp as data_gap_pp
from fit as upstream
inner join fit as downstream using (experiment, chain, year)
where upstream.tier = 'l' and downstream.tier = 'h'
order by experiment, chain, year
