-- One row per year of imports that lacks some goods or partners, however large its total. The
-- nation imports from every chapter of the HTS, and over a tenth of its goods from each of four
-- partners. A table of few chapters is judged by its total alone.
with

lines as (
    select distinct
        trade_year,
        country_code,
        hts[:2] as chapter
    from {{ ref('int_trade_lines_classified') }}
    where set_aside_as is null
),

members as (select * from {{ ref('eu_members') }}),

years as (
    select
        lines.trade_year,
        list(distinct lines.chapter) as chapters,
        list(distinct if(members.country_code is null, country_code, '0003')) as partners,
        bool_and(regexp_full_match(country_code, '\d+')) as are_partners_coded
    from lines
    left join members using (country_code)
    group by lines.trade_year
    having len(chapters) >= {{ threshold('many_chapters') }}
),

absent as (
    select
        trade_year,
        [
            format('{:02d}', n) for n in range(1, 98)
            if n != 77 and not list_contains(chapters, format('{:02d}', n))
        ] as chapters,
        [
            partner[2]
            for partner in [
                ['1220', 'Canada'], ['5700', 'China'], ['2010', 'Mexico'], ['0003', 'the EU']
            ]
            if are_partners_coded and not list_contains(partners, partner[1])
        ] as partners
    from years
)

select
    trade_year,
    concat_ws(
        ' or ',
        if(len(partners) > 0, 'from ' || array_to_string(partners, ', '), null),
        if(len(chapters) > 0, 'in chapter ' || array_to_string(chapters, ', '), null)
    ) as lacks
from absent
where len(partners) + len(chapters) > 0 and {{ var('min_world_coverage') }} > 0
