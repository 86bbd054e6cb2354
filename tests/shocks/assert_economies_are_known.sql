-- The home economy has a table, and a partner's share of imports is a fraction.
select
    'The var home_economy names no economy that has an input-output table. Set it to one of '
    || string_agg(distinct economy, ', ' order by economy) || ', or to auto.' as problem
from {{ ref('economy_tables') }}
having not bool_or(is_home) and {{ (var('home_economy') != 'auto') | lower }}

union all
select
    format(
        '{}, row {}: import_share is {}. Write a fraction, as in 0.25, or 25%.',
        path, source_row, import_share
    ) as problem
from {{ ref('economy_partner_shares') }}
where import_share not between 0 and 1
