select
    year,
    count(*) as n_forms
from {{ ref('stg_tax__w2') }}
group by year
