-- What us_policy needs and the data folder lacks. Its rates add to those of 2024, so it needs
-- imports from 2020 to 2024: later ones already show its effect, and earlier ones are too old.
with

rates as (select * from {{ ref('us_policy_rates') }}),

lists as (select * from {{ ref('product_lists') }}),

contents as (select * from {{ ref('content_shares') }}),

exemptions as (select * from {{ ref('exempt_shares') }}),

trade_years as (select * from {{ ref('trade_years') }})

select 'the product lists ' || string_agg(distinct list, ', ' order by list) as lacks
from rates
anti join lists using (list)
having count(list) > 0

union all
select 'the content shares of ' || string_agg(distinct content, ', ' order by content) as lacks
from rates
anti join contents using (content)
having count(content) > 0

union all
select 'USMCA shares for Canada and Mexico' as lacks
from exemptions
having count(distinct country_code) filter (country_code in ('1220', '2010')) < 2

union all
select 'imports from the whole world in 2024' as lacks
from trade_years
having count(*) filter (denominator = 'trade' and trade_year between 2020 and 2024) = 0
