-- One row per PRODCOM code and revision of NACE, with its official unit. Eurostat's list for one
-- year also serves for other years of the same revision of NACE. An unlisted code takes the unit of
-- the codes that it is linked to, if they agree.
{% set revision = var('phillips_nace2_year') %}

with

listed as (
    select
        pc8,
        year >= {{ revision }} as is_rev2,
        arg_max(unit, year) as official_unit,
        bool_or(is_service) as is_service
    from {{ ref('stg_eurostat__products') }}
    group by all
),

neighbors as (
    select
        unnest([old_code, new_code]) as pc8,
        unnest([year > {{ revision }}, year >= {{ revision }}]) as is_rev2,
        unnest([new_code, old_code]) as other_code,
        unnest([year >= {{ revision }}, year > {{ revision }}]) as other_is_rev2
    from {{ ref('stg_eurostat__changes') }}
    where classification = 'pc'
)

select * from listed
union all
select
    neighbors.pc8,
    neighbors.is_rev2,
    min(others.official_unit) as official_unit,
    false as is_service
from neighbors
anti join listed using (pc8, is_rev2)
inner join listed as others
    on neighbors.other_code = others.pc8 and neighbors.other_is_rev2 = others.is_rev2
group by all
having count(distinct others.official_unit) = 1
