-- One row per year of W-2s, with the number of forms.
select
    year,
    count(*) as n_forms
from {{ ref('stg_tax__w2') }}
group by year
