-- One row per scenario, markup and country that it reaches.
with

effects as (
    select * from {{ ref('int_tariff_shocks_priced') }}
    where split = 'country'
),

countries as (select * from {{ ref('countries') }})

select
    effects.scenario,
    effects.markup,
    effects.country_code,
    countries.country,
    {{ sum_effects('effects') }},
    sum(effects.change_pp) as change_pp
from effects
inner join countries using (country_code)
group by all
order by all
