-- An example of a model of your own. Change it or remove it.
select
    pce_category,
    100 * (direct + indirect) as imports_pct
from {{ ref('import_content') }}
where level = 'summary' and markup = 'constant_dollar'
qualify year = max(year) over ()
order by imports_pct desc
limit 10
