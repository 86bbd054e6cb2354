-- One row per firm, quarter and frequency of filing, with its VAT returns summed, and the rule that
-- drops it. A quarter needs a quarterly return or three monthly ones. If a firm's returns in a year
-- are dated by month, but no quarter has two, we take it to file quarterly.
with

returns as (select * from {{ ref('stg_prodcom__vat') }}),

quarters as (
    select
        firm_id,
        t,
        is_quarter,
        count(*) as n_records,
        {% for name in ['turnover_eur', 'purchases_eur'] %}
            if(count({{ name }}) = count(*), sum({{ name }}), null) as {{ name }},
        {% endfor %}
        coalesce(sum(investment_eur), 0) as investment_eur
    from returns
    group by all
),

judged as (
    select
        *,
        is_quarter or n_records = 3
        or (max(n_records) over in_year = 1 and count(*) over in_year > 1) as is_whole
    from quarters
    window in_year as (partition by firm_id, t // 4, is_quarter)
)

select
    * exclude (is_quarter, is_whole),
    case
        when not is_whole then 'month_missing'
        when row_number() over (partition by firm_id, t order by is_whole desc, is_quarter desc) > 1
            then 'filed_twice'
    end as dropped_by_rule
from judged
