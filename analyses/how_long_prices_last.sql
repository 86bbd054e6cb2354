-- For how many quarters does a price last in each sector?
select
    sector_name,
    1 / (1 - estimate) as mean_quarters,
    n_firms
from {{ ref('pricing_equations') }}
where specification = 'baseline' and parameter = 'calvo_theta'
order by mean_quarters desc
