-- The built-in scenarios in words. A user's own keeps the name of its file.
select
    totals.scenario,
    case totals.scenario
        when 'us_policy' then 'US policy since January 2025'
        when 'all_goods_10' then '10% on all goods'
        when 'all_goods_10_exempt_content' then '10% on all goods, sparing exempt content'
        when 'china_301_2018' then 'The 2018 tariffs on China'
        when 'partner_10_europeanunion' then '10% on goods from the European Union'
        else coalesce('10% on goods from ' || countries.country, totals.scenario)
    end as scenario_name
from marts.tariff_totals as totals
left join marts.tariff_by_rule as rules
    on totals.scenario = rules.scenario and starts_with(rules.scenario, 'partner_10_')
left join marts.countries as countries on rules.country = countries.country_code
qualify row_number() over (partition by totals.scenario order by scenario_name) = 1
