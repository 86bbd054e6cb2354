select
    period,
    sample,
    estimator,
    sum(share) filter (component != 'var_earnings') as total
from {{ ref('wage_variance') }}
group by all
having abs(total - 1) > 1e-9
