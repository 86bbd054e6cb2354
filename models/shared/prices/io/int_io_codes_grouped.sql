-- One row per kind of code and detail code, with its summary code and its share of that group's
-- size.
with

codes as (select * from {{ ref('int_io_codes_listed') }}),

concordance as (select * from {{ ref('stg_bea__concordance') }}),

pce_lines as (select * from {{ ref('int_pce_lines_matched') }}),

flows as (
    select * from {{ ref('int_io_flows_published') }}
    where level = 'detail'
),

parents as (
    select
        codes.kind,
        codes.code,
        if(
            codes.kind in ('final_use', 'value_added'), codes.code, concordance.summary_code
        ) as summary_code,
        min(codes.path) as path
    from codes
    left join concordance on codes.code = concordance.detail_code
    where codes.level = 'detail'
    group by all
    union all
    select
        'pce_line' as kind,
        pce_line::varchar as code,
        summary_line::varchar as summary_code,
        path
    from pce_lines
    where level = 'detail'
),

appearances as (
    select
        unnest([row_kind, column_kind]) as kind,
        unnest([row_code, column_code]) as code,
        value_musd
    from flows
    where row_kind = 'commodity'
),

-- An industry's size is what it buys, so that one with no inputs, such as customs, gets none.
sizes as (
    select
        kind,
        code,
        sum(abs(value_musd)) as size_musd
    from appearances
    group by kind, code
)

select
    parents.*,
    coalesce(
        sizes.size_musd / sum(sizes.size_musd) over siblings,
        (sum(sizes.size_musd) over siblings is null)::integer / count(*) over siblings
    ) as size_share
from parents
left join sizes using (kind, code)
window siblings as (partition by parents.kind, parents.summary_code)
