-- One row per scenario row that sets a rate, with its country's code (null if unknown) and its HTS
-- prefix in digits. The prefix of all goods (*) is empty.
with

rules as (
    select * from {{ ref('int_tariff_rules_inherited') }}
    where sets_rate
),

known as ({{ hts_prefixes(ref('hts_codes')) }}),

countries as (select * from {{ ref('countries') }}),

names as (
    select
        country_code,
        unnest(string_split(names, '; ')) as name
    from countries
),

-- A name that two countries share finds neither.
lookup as (
    select
        {{ country_key('name') }} as name_key,
        min(country_code) as country_code
    from names
    group by all
    having count(distinct country_code) = 1
),

-- A row that ends a program does so for all countries and goods, unless it names some.
filled as (
    select
        * replace (
            coalesce(country, if(mode = 'end', '*', null)) as country,
            coalesce(hts, if(mode = 'end' and list is null, '*', null)) as hts,
            if(mode = 'end', coalesce(rate_pct, 0), rate_pct) as rate_pct
        )
    from rules
),

keyed as (
    select
        *,
        case
            when regexp_full_match(country, '\d{1,3}') then lpad(country, 4, '0')
            else {{ country_key('country') }}
        end as name_key,
        -- Dots follow a chapter or a heading, so 4.02 and 402.10 have lost their zero.
        regexp_replace(rtrim(hts, '* '), '^(\d\.\d\d(\.|$)|\d{3}\.([1-9]|0.))', '0\1') as dotted,
        {{ hts_without_marks('dotted') }} as digits,
        -- 8* is a prefix, and so is 8703.2.
        regexp_full_match(digits, '\d(\d\d)*')
        and not regexp_matches(hts, '\*$|^(\d\d){1,2}\.([1-9]|0.)|^0')
        and dotted = hts as may_lack_zero
    from filled
),

-- An odd number of digits is a prefix, or a code that lost its zero: whichever exists. Nobody cuts
-- a code at seven or nine digits, so there the second is meant if its subheading exists.
readings as (
    select
        *,
        may_lack_zero and '0' || digits[:5] in (select known.prefix from known) as lacks_zero,
        digits in (select known.prefix from known) and len(digits) < 7 as is_prefix
    from keyed
)

select
    readings.* exclude (name_key, dotted, digits, may_lack_zero, lacks_zero, is_prefix),
    if(readings.country = '*', '*', lookup.country_code) as country_code,
    case
        when readings.list is not null and readings.digits = '' then null
        when readings.lacks_zero and not readings.is_prefix then '0' || readings.digits
        else readings.digits
    end as prefix,
    readings.lacks_zero and not readings.is_prefix as has_lost_zero,
    readings.lacks_zero and readings.is_prefix as has_two_readings
from readings
left join lookup using (name_key)
