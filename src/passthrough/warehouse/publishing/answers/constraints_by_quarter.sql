select
    quarter,
    max(median) filter (scenario = 'data') as inflation_pp,
    max(median) filter (scenario = 'fitted') as model_pp,
    max(median) filter (scenario = 'no_constraints') as without_constraints_pp,
    max(caveat) as caveat
from marts.constraint_paths
where variant = 'baseline' and variable = 'inflation'
group by quarter
order by quarter
