-- Find the trade for each HTS code in a scenario. A ten-digit code with no trade may have been
-- renumbered, or be an eight-digit code padded with 00. If neither, `code` stays as written, and
-- `nearest_code` is the subheading that has trade.
with

rules as (select * from {{ ref('int_tariff_rules_parsed') }}),

lists as (select * from {{ ref('product_lists') }}),

changes as (select * from {{ ref('hts_changes') }}),

products as (
    select distinct
        trade_year,
        hts
    from {{ ref('trade_shares') }}
),

named as (
    select distinct
        trade_year,
        goods,
        list,
        prefix
    from rules
),

written as (
    select
        named.trade_year,
        named.goods,
        coalesce(lists.hts, named.prefix) as written_code,
        coalesce(lists.first_day, {{ dawn() }}) as first_day,
        coalesce(lists.last_day + 1, {{ never() }}) as next_day
    from named
    left join lists using (list)
),

untraded as (
    select distinct
        written.trade_year,
        written.written_code
    from written
    anti join products
        on written.trade_year = products.trade_year and written.written_code = products.hts
    where len(written.written_code) = 10
),

renumbered as (
    select
        untraded.*,
        changes.old_hts
    from untraded
    inner join changes on untraded.written_code = changes.new_hts
    semi join products
        on untraded.trade_year = products.trade_year and changes.old_hts = products.hts
),

subheadings as (
    select
        untraded.*,
        untraded.written_code[:8] as subheading
    from untraded
    semi join products
        on
            untraded.trade_year = products.trade_year
            and untraded.written_code[:8] = products.hts[:8]
)

select
    written.*,
    case
        when renumbered.old_hts is not null then 'renumbered'
        when ends_with(written_code, '00') and subheadings.subheading is not null then 'padded'
    end as mended_as,
    coalesce(renumbered.old_hts, if(mended_as = 'padded', subheadings.subheading, written_code))
        as code,
    subheadings.subheading as nearest_code
from written
left join renumbered using (trade_year, written_code)
left join subheadings using (trade_year, written_code)
