-- One row per input that us_policy needs and the data folder lacks. With any row, the scenario is
-- absent. Its rates add to those of its base year, so it needs imports of that year or shortly
-- before: later ones already show its effect.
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
select 'imports from the whole world in {{ threshold('policy_base_year') }}' as lacks
from trade_years
having count(*) filter (
    denominator = 'trade'
    and trade_year between {{ threshold('policy_first_trade_year') }}
    and {{ threshold('policy_base_year') }}
) = 0
