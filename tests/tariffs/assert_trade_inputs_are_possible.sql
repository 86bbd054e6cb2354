with

imports as (select * from {{ ref('stg_census__imports') }}),

exemptions as (select * from {{ ref('stg_census__exempt_shares') }}),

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
        '{}, row {}: "{}" and "{}" are not a country code and an HTS code. {}',
        path, source_row, country_code, hts, 'Write them in digits, like 2010 and 8703.'
    ) as problem
from exemptions
where not (regexp_full_match(country_code, '\d{4}') and regexp_full_match(hts, '\d{2,10}|\*'))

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
