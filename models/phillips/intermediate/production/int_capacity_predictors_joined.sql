-- One row per firm and quarter outside the excluded sectors, with the variables from which capacity
-- utilization is imputed. It is empty without a capacity survey. A firm with no year of founding is
-- aged from its first record.
with

survey as (
    select
        firm_id,
        t,
        avg(utilization_pct) / 100 as utilization
    from {{ ref('stg_prodcom__capacity_survey') }}
    where utilization_pct > 0
    group by all
),

quarters as (
    select * from {{ ref('int_firm_quarters_costed') }}
    where not is_excluded and exists (select 1 from survey)
),

firms as (select * from {{ ref('stg_prodcom__firms') }}),

levels as (
    select
        firm_id,
        t,
        quarters.industry,
        survey.utilization,
        exp(quarters.capital - quarters.labor) as capital_to_labor,
        quarters.purchases_eur / quarters.wage_bill_eur as materials_to_labor,
        quarters.purchases_eur / quarters.turnover_eur as materials_to_sales,
        ln(1 + if(quarters.investment < 0, 0, quarters.investment)) as log_investment,
        ln(quarters.manufacturing_eur) as log_sales,
        ln(quarters.wage_bill_eur) as log_wage_bill,
        ln(sum(quarters.manufacturing_eur) over (partition by quarters.industry, t))
            as log_industry_sales,
        t // 4 - coalesce(firms.founded_year, min(t) over (partition by firm_id) // 4) as age
    from quarters
    left join survey using (firm_id, t)
    left join firms using (firm_id)
)

select
    * exclude (industry, log_sales, log_wage_bill, log_industry_sales),
    hash(industry, t) as industry_time,
    hash(industry, t % 4) as industry_season,
    age * age as age_squared,
    {{ earlier('log_investment', 'firm') }} as last_log_investment,
    log_sales - {{ earlier('log_sales', 'firm') }} as sales_growth,
    log_wage_bill - {{ earlier('log_wage_bill', 'firm') }} as wage_bill_growth,
    log_industry_sales - {{ earlier('log_industry_sales', 'firm') }} as industry_sales_growth
from levels
window firm as (partition by firm_id order by t)
