select
    economy,
    content.name as economy_name,
    source,
    year,
    content.direct_pct,
    content.indirect_pct,
    content.total_pct,
    content.standing,
    content.caveat
from marts.economy_import_content as content
inner join marts.economy_tables as tables using (economy, source, year)
where tables.preference = 1
order by economy
