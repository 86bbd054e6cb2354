-- One row per period, group of workers or `all`, and estimator, on the group's leave-out set. It
-- reads only marts, so it shows nothing that they withhold or round.
{% set shares = {
    'worker': 'var_worker', 'firm': 'var_firm', 'sorting': 'cov_worker_firm',
    'residual': 'var_residual',
} %}

with

components as (
    select
        *,
        'all' as dimension,
        'all' as subgroup
    from {{ ref('wage_variance') }}
    where sample = 'leave_out'
    union all by name
    select * replace (if(dimension = 'all', 'all (given)', dimension) as dimension)
    from {{ ref('wage_variance_by_group') }}
)

select
    period,
    dimension,
    subgroup,
    estimator,
    max(value) filter (component = 'var_earnings') as var_earnings,
    {% for name in ['var_worker', 'var_firm', 'cov_worker_firm'] %}
        max(value) filter (component = '{{ name }}') as {{ name }},
        max(std_error) filter (component = '{{ name }}') as {{ name }}_std_error,
    {% endfor %}
    max(value) filter (component = 'var_residual') as var_residual,
    case
        when least(var_worker, var_firm) > 0 then cov_worker_firm / sqrt(var_worker * var_firm)
    end as correlation,
    {% for name, component in shares.items() %}
        max(share) filter (component = '{{ component }}') as {{ name }}_share,
    {% endfor %}
    max(n_obs) as n_obs,
    max(n_workers) as n_workers,
    max(n_movers) as n_movers,
    max(n_firms) as n_firms
from components
group by period, dimension, subgroup, estimator
order by
    period, dimension != 'all', dimension, subgroup, starts_with(estimator, 'blm'), estimator
