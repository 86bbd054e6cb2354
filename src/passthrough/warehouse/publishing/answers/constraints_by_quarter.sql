-- The model has no tariff, so its split of the quarters after the paper's is not to be quoted.
select
    quarter,
    max(median) filter (scenario = 'data') as inflation_pp,
    max(median) filter (scenario = 'fitted') as model_pp,
    max(median) filter (scenario = 'no_constraints') as without_constraints_pp,
    judged.standing,
    judged.caveat
from marts.constraint_paths
left join marts.estimates as judged
    on
        judged.subject = 'constraints'
        and judged.specification = variant
        and judged.parameter = 'constraint_inflation_2021_22_pp'
where variant = 'baseline' and variable = 'inflation' and year(quarter) <= 2023
group by all
order by quarter
