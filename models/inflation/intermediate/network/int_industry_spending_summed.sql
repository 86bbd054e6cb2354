-- One row per industry that sells to consumers, with its share of their spending.
select
    industry_code,
    sum(pce_weight) as pce_weight
from {{ ref('int_consumer_spending_shared') }}
group by all
