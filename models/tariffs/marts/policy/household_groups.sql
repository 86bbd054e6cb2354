-- One row per level and PCE line that is in a household spending group.

-- The user's table of lines is numbered as the detail bridge is. Without that table, groups are
-- matched by name.
with

categories as (select * from {{ ref('pce_categories') }}),

stated as (select * from {{ ref('stg_households__groups') }}),

groups as (
    select distinct
        group_code,
        spending_group,
        regexp_replace({{ category_key('spending_group') }}, '^(finalconsumption).*', '\1') as name
    from {{ ref('stg_households__spending') }}
)

select
    categories.level,
    categories.pce_line,
    groups.spending_group
from categories
left join stated on categories.level = 'detail' and categories.pce_line = stated.pce_line
inner join groups
    on
        coalesce(
            stated.group_code = groups.group_code,
            groups.name = regexp_replace(
                {{ category_key('categories.pce_major_group') }}, '^(finalconsumption).*', '\1'
            )
        )
order by all
