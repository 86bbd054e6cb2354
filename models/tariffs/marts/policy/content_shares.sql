-- One row per material and traded HTS code, with the material's share of its value.

-- A user's shares for a material replace all of the tracker's estimates for it. Estimates above one
-- are capped.
with

shares as (
    select * from {{ ref('stg_policy__content_shares') }}
    qualify is_estimate = min(is_estimate) over (partition by content)
),

chapters as (select * from {{ ref('content_chapters') }}),

contents as (
    select distinct
        content,
        is_estimate
    from shares
),

products as (
    select distinct
        contents.content,
        trade.hts
    from {{ ref('trade_shares') }} as trade
    cross join contents
),

matched as (
    {{ look_up_shares('products', 'shares', 'content', 'share') }}
)

select
    products.content,
    products.hts,
    if(chapters.chapter is null, least(coalesce(matched.share, 0), 1), 1) as share,
    contents.is_estimate
from products
inner join contents using (content)
left join matched using (content, hts)
left join chapters on products.content = chapters.content and products.hts[:2] = chapters.chapter
order by products.content, products.hts
