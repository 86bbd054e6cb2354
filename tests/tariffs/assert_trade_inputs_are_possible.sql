with

imports as (select * from {{ ref('stg_census__imports') }}),

exemptions as (select * from {{ ref('stg_census__exempt_shares') }}),

codes as (
    select
        path,
        source_row,
        country_code,
        hts,
        set_aside_as = 'malformed_country' as is_bad_country,
        set_aside_as = 'malformed_hts' as is_bad_hts
    from {{ ref('int_trade_lines_classified') }}
    union all
    select
        path,
        source_row,
        country_code,
        hts,
        not regexp_full_match(country_code, '\d{4}') as is_bad_country,
        not regexp_full_match(hts, '\d{2,10}|\*') as is_bad_hts
    from exemptions
),

-- Census extracts can list a product, and beside it the heading or chapter that holds it.
headings as (
    select
        trade_year,
        country_code,
        path,
        unnest([left(hts, n) for n in [2, 4, 6, 8] if n < len(hts)]) as hts
    from imports
)

select format('{}, row {}: value_usd is negative. Mend the row.', path, source_row) as problem
from imports
where value_usd < 0

union all
select
    format(
        '{}, row {}: "{}" is not a country code. Write its four digits in Schedule C, like 5700.',
        path, source_row, country_code
    ) as problem
from codes
where is_bad_country

union all
select
    format(
        '{}, row {}: "{}" is not an HTS code. Write two to ten digits.', path, source_row, hts
    ) as problem
from codes
where is_bad_hts

union all
select
    format(
        '{}, row {}: exempt_share is {}. Write a fraction from 0 to 1.',
        path, source_row, exempt_share
    ) as problem
from exemptions
where exempt_share not between 0 and 1

union all
select
    format(
        '{}, row {}: {} is also in {} at more digits, and would count twice. Keep one level.',
        imports.path, imports.source_row, imports.hts, min(headings.path)
    ) as problem
from imports
inner join headings using (trade_year, country_code, hts)
group by imports.path, imports.source_row, imports.hts

union all
select
    format(
        '{}: imports of {} from {} in {} are given twice, spelled differently. Keep one row.',
        string_agg(path || ', row ' || source_row, ' and ' order by path, source_row),
        hts, country_code, trade_year
    ) as problem
from imports
group by trade_year, country_code, hts
having count(*) > greatest(count(distinct naics), 1)
