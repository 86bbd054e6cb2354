-- One row per world table, customs area that puts 10% on all goods, and economy that pays.
select
    source,
    year,
    effects.levied_by,
    economy,
    leviers.name as levied_by_name,
    payers.name as economy_name,
    economy = effects.levied_by or (effects.levied_by = 'EU' and payers.is_eu) as is_levier,
    effects.alone_pp,
    effects.retaliated_pp,
    if(effects.note is null, 'sound', 'doubtful') as standing,
    effects.note as caveat
from {{ ref('est_economy_exposure') }} as effects
inner join {{ ref('economy_names') }} as payers using (economy)
inner join {{ ref('economy_names') }} as leviers on effects.levied_by = leviers.economy
where effects.part = 'tariff'
order by all
