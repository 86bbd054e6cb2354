-- One row per industry, year and line of gross output that makes it up. The industry takes the
-- first `source` that has it: its code in the plain table; its lines in the detail workbook; its
-- summary group's line, scaled to the industry's size.
with

lines as (
    select
        *,
        {{ name_key('industry_name') }} as name_key
    from {{ ref('stg_bea__gross_output') }}
    where gross_output_musd > 0 and price_index > 0
),

industries as (select * from {{ ref('int_industries_listed') }}),

concordance as (select * from {{ ref('stg_bea__concordance') }}),

names as (
    select distinct
        detail_code as industry_code,
        unnest(output_lines || [detail_name]) as name,
        false as is_outline
    from concordance
    union all
    select
        detail_code as industry_code,
        summary_name as name,
        true as is_outline
    from concordance
),

keys as (
    select distinct
        industry_code,
        is_outline,
        {{ name_key('name') }} as name_key
    from names
),

sized as (
    select
        industry_code,
        output_musd / sum(output_musd) over (partition by summary_code) as share_of_group
    from industries
),

candidates as (
    select
        industry_code,
        'code' as source,
        industry_code as line,
        path,
        year as t,
        gross_output_musd as sales,
        price_index
    from lines
    semi join industries using (industry_code)
    union all
    select
        keys.industry_code,
        if(is_outline, 'summary_line', 'detail_line') as source,
        lines.industry_name as line,
        lines.path,
        lines.year as t,
        lines.gross_output_musd * if(is_outline, sized.share_of_group, 1) as sales,
        lines.price_index
    from lines
    inner join keys using (is_outline, name_key)
    inner join sized on keys.industry_code = sized.industry_code
)

select * from candidates
qualify rank() over (
    partition by industry_code
    order by list_position(['code', 'detail_line', 'summary_line'], source)
) = 1
