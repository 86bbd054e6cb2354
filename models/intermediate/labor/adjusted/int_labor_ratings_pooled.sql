with pools as (
    select
        period,
        sample,
        pool_number as worker_number,
        firm_number,
        firm_class,
        has_interactions,
        psi,
        theta,
        {{ pooled_mean('quality') }} as quality,
        {{ pooled_pay() }},
        {{ pooled_shocks() }}
    from (
        -- Here a firm's stayers are one pool, however often they are seen.
        select * replace (if(pool_number < 0, -1, pool_number) as pool_number)
        from {{ ref('int_labor_matches_rated') }}
    ) as matches
    group by period, sample, pool_number, firm_number, firm_class, has_interactions, psi, theta
)

select
    pools.period,
    pools.sample,
    coalesce(movers.mover_id, '') as mover_id,
    firms.firm_id,
    pools.* exclude (period, sample, worker_number, firm_number)
from pools
{{ join_ids_to('pools') }}
