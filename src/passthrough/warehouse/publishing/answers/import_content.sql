select
    year,
    pce_line,
    content.pce_category,
    pce_major_group,
    100 * pce_weight as spending_share_pct,
    100 * direct as direct_pct,
    100 * indirect as indirect_pct,
    100 * pce_weight * (direct + indirect) as contribution_pp,
    coalesce(if(content.caveat is not null, 'doubtful', null), judged.standing) as standing,
    nullif(concat_ws(' ', content.caveat, judged.caveat), '') as caveat
from marts.import_content as content
inner join marts.pce_categories using (level, pce_line)
left join marts.estimates as judged
    on
        judged.subject = 'tariffs'
        and judged.specification = if(level = 'summary', 'baseline', 'detail_constant_dollar')
        and judged.parameter = 'import_content_total_pct'
where markup = 'constant_dollar'
qualify rank() over (order by year desc, level asc) = 1
order by pce_line
