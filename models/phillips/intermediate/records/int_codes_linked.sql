-- One row per seller, first quarter of a year, and link from a code of the quarter before to a code
-- of that quarter. We use only Eurostat's links between codes that the seller sold before and
-- after, which resolves most splits. A clean merger or split is pooled as one `product`. Codes that
-- remain linked many to many get no `product`.
with

codes as (
    select distinct
        seller,
        t,
        classification,
        code
    from {{ ref('int_products_classified') }}
    where t % 4 in (3, 0) and sales is not null
),

changes as (select * from {{ ref('stg_eurostat__changes') }}),

old as (
    select
        seller,
        t + 1 as t,
        (t + 1) // 4 as year,
        classification,
        code as old_code
    from codes
    where t % 4 = 3
),

-- Some tables list only changes, so a code continues unless it is listed as both old and new.
superseded as (
    select
        year,
        classification,
        old_code
    from changes
    intersect
    select
        year,
        classification,
        new_code
    from changes
),

candidates as (
    select
        seller,
        t,
        old_code,
        changes.new_code
    from old
    inner join changes using (year, classification, old_code)
    union distinct
    select
        seller,
        t,
        old_code,
        old_code as new_code
    from old
    anti join superseded using (year, classification, old_code)
),

links as (
    select
        candidates.*,
        count(*) over (partition by candidates.seller, candidates.t, old_code) as n_new,
        count(*) over (partition by candidates.seller, candidates.t, new_code) as n_old
    from candidates
    semi join codes
        on
            candidates.seller = codes.seller
            and candidates.t = codes.t
            and candidates.new_code = codes.code
)

select
    seller,
    t,
    old_code,
    new_code,
    case
        when max(n_new) over (partition by seller, t, new_code) = 1 then new_code
        when max(n_old) over (partition by seller, t, old_code) = 1 then 'from ' || old_code
    end as product
from links
