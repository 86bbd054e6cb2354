-- A frequency is a fraction of prices, given once, for a code that the tables have.
with

given as (
    select
        *,
        unnest(['producer_frequency', 'consumer_frequency']) as name,
        unnest([producer_frequency, consumer_frequency]) as frequency
    from {{ ref('stg_shocks__frequencies') }}
),

known as (
    select upper(unnest([code, summary_code])) as code from {{ ref('int_io_codes_named') }}
)

select
    format(
        '{}, row {}: {} is {}. Write a fraction above 0 and at most 1, or leave it blank.',
        path, source_row, name, frequency
    ) as problem
from given
where frequency <= 0 or frequency > 1

union all
select distinct
    format('{}, row {}: no commodity or industry has the code {}.', path, source_row, code)
        as problem
from given
anti join known using (code)
where not is_published and exists (select 1 from known)

union all
select
    format(
        '{}: code {} has two values of {}. Keep one.',
        string_agg(distinct path, ' and ' order by path), code, name
    ) as problem
from given
group by code, name, is_published
having count(distinct frequency) > 1

union all
select
    'The var shock_frequencies is phillips, but the Phillips curve gives no theta and omega below '
    || 'one. See marts.phillips_notices, or set it to files.' as problem
from {{ ref('phillips_frequency') }}
where frequency is null
