with

matches as (select * from {{ ref('int_labor_matches_collapsed') }}),

pools as (
    select
        {{ pool_key() }},
        min(first_year) as first_year,
        {{ pooled_pay() }}
    from matches
    group by {{ pool_key() }}
)

select
    *,
    {{ number_pools('period', pool="if(is_seen_once, '1', '2') || firm_id") }}
from pools
