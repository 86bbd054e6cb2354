-- One row per experiment and unit or block, with its output, costs and share of consumer spending.
with imports as (
    select
        buyer_code as industry_code,
        sum(imported_per_dollar) as per_dollar
    from {{ ref('int_industry_purchases_shared') }}
    group by buyer_code
)

select
    experiments.experiment,
    unit,
    try_cast(unit[1] as integer) as chain,
    if(chain is null, null, unit[2]) as tier,
    count(*) as n_industries,
    sum(output_musd) as output_musd,
    sum(compensation_musd) as labor_musd,
    sum(output_musd * coalesce(imports.per_dollar, 0)) as imports_musd,
    sum(pce_weight) as pce_weight
from {{ ref('int_wall_members_listed') }}
inner join {{ ref('int_wall_experiments_listed') }} as experiments using (by_destination)
left join imports using (industry_code)
group by experiments.experiment, unit
