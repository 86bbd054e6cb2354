-- One row per row of the user's table of imports by partner.
select
    economy,
    country,
    code,
    import_share,
    path,
    source_row
from {{ ref('stg_io__partner_shares') }}
where exists (select 1 from {{ ref('economy_tables') }})
order by path, source_row
