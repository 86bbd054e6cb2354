-- Which kinds of spending carry the most imports, in the latest year?
with

content as (
    select * from {{ ref('import_content') }}
    where level = 'summary' and markup = 'constant_dollar'
    qualify year = max(year) over ()
),

categories as (select * from {{ ref('pce_categories') }})

select
    categories.pce_major_group,
    100 * sum(content.pce_weight) as spending_pct,
    100 * sum(content.pce_weight * content.direct) as direct_pct,
    100 * sum(content.pce_weight * content.indirect) as indirect_pct
from content
inner join categories using (level, pce_line)
group by categories.pce_major_group
order by direct_pct + indirect_pct desc
