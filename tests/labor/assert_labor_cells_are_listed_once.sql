-- The key of int_labor_cells_listed is kind, cell and firm_id. Grouping by it would take a row for
-- each firm and cell in memory. But the review merges a firm's rows in a cell, so it counts fewer
-- firms than are listed exactly if the key is repeated. And each kind comes from one listing.
with

listed as (
    select
        kind,
        min(listing) != max(listing) as has_two_listings,
        sum(coalesce(n_firms, 1)) as n_firms
    from {{ ref('int_labor_cells_listed') }}
    group by kind
),

judged as (
    select
        kind,
        sum(n_firms) as n_firms
    from {{ ref('est_labor_disclosure') }}
    group by kind
)

select
    'Disclosure control would judge two cells of kind ' || kind || ' as one. Check that no '
    || 'two of your groups, markets or columns are published under one name.' as problem
from listed
left join judged using (kind)
where has_two_listings or listed.n_firms is distinct from judged.n_firms
