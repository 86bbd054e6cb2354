-- One row per scenario, goods that its rows name, HTS code in those goods, run of days, and code
-- under which its trade is found. A code with no trade may have been renumbered, before or after
-- the year of trade, or be a shorter code padded with 00. If neither, `code` stays as written, and
-- `nearest_code` is the shorter code that has trade.
{{ config(meta={'cached_per': 'scenario'}) }}

with recursive

rules as (select * from {{ ref('int_tariff_rules_parsed') }}),

lists as (select * from {{ ref('product_lists') }}),

traded as (select * exclude (products) from {{ ref('int_tariff_prefixes_listed') }}),

known as ({{ hts_prefixes(ref('hts_codes')) }}),

links as (
    select
        unnest([true, false]) as is_backward,
        unnest([new_hts, old_hts]) as from_code,
        unnest([old_hts, new_hts]) as to_code
    from {{ ref('hts_changes') }}
),

named as (
    select distinct
        scenario,
        trade_year,
        goods,
        list,
        prefix
    from rules
),

written as (
    select
        named.scenario,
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
    anti join traded
        on written.trade_year = traded.trade_year and written.written_code = traded.code
),

-- Follow a code's changes one way in time, until they reach codes that have trade.
followed as (
    select
        untraded.*,
        links.is_backward,
        links.to_code as code
    from untraded
    inner join links
        on
            untraded.written_code[:6] = links.from_code[:6]
            and starts_with(links.from_code, untraded.written_code)
    union
    select
        followed.* exclude (code),
        links.to_code as code
    from followed
    anti join traded using (trade_year, code)
    inner join links
        on followed.is_backward = links.is_backward and followed.code = links.from_code
),

renumbered as (
    select * from followed
    semi join traded using (trade_year, code)
    qualify is_backward = max(is_backward) over (partition by trade_year, written_code)
),

-- A ten-digit code's subheading, or the code at which the trade data stop.
shorter as (
    select
        untraded.trade_year,
        untraded.written_code,
        max(traded.code) as nearest_code,
        bool_or(traded.is_product) as is_finer
    from untraded
    inner join range(2, 10, 2) as lengths (digits) on len(untraded.written_code) > lengths.digits
    inner join traded
        on
            untraded.trade_year = traded.trade_year
            and left(untraded.written_code, lengths.digits) = traded.code
    where traded.is_product or (lengths.digits, len(untraded.written_code)) = (8, 10)
    group by all
),

judged as (
    select
        written.*,
        renumbered.code as other_code,
        shorter.nearest_code,
        case
            when traded.is_mapped then 'traded'
            when not traded.is_mapped then 'unmapped trade'
            when renumbered.code is not null then 'renumbered'
            when regexp_full_match(
                substr(written.written_code, len(shorter.nearest_code) + 1), '(00)+'
            ) then 'padded'
            when shorter.is_finer then 'finer than the trade data'
            when written.written_code in (select known.prefix from known) then 'no trade'
            else 'unknown code'
        end as status
    from written
    left join traded
        on written.trade_year = traded.trade_year and written.written_code = traded.code
    left join renumbered
        on
            written.trade_year = renumbered.trade_year
            and written.written_code = renumbered.written_code
    left join shorter
        on written.trade_year = shorter.trade_year and written.written_code = shorter.written_code
)

select
    * exclude (other_code),
    if(status in ('renumbered', 'padded'), status, null) as mended_as,
    coalesce(other_code, if(status = 'padded', nearest_code, written_code)) as code,
    len(if(status = 'padded', nearest_code, written_code)) as digits
from judged
