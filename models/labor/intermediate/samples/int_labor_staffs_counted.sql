-- One row per firm and year of the full sample, with its workers counted and their earnings and log
-- pay summed. Frequency and sampling weights apply to the sums, and never to the counts.
{% set weight = weight_column(ref('int_labor_movers_and_stayers_flagged'), counts_workers=true) %}

with staffs as (
    select
        firm_number,
        year,
        count(*) as n_obs,
        {{ weighted_sum('coalesce(earnings_usd, exp(least(log_pay, 100)))', weight) }}
            as earnings_usd,
        {% for name in ['mover', 'stayer'] %}
            sum(if(is_{{ name }}, 1, 0))::bigint as n_{{ name }}s,
            {{ weighted_sum('if(is_%s, log_pay, 0)' % name, weight) }} as {{ name }}s_log_pay,
            {{ weight_as(weight, 'sum(if(is_%s, %s, 0))' % (name, weight), name ~ 's_weight') }}
        {% endfor %}
        {{ sum_weights(weight) }}
        {{ weighted_sum('log_pay', weight) }} as log_pay
    from {{ ref('int_labor_movers_and_stayers_flagged') }}
    group by all
)

select
    firms.firm_id,
    staffs.*
from staffs
left join {{ ref('int_labor_firm_ids_numbered') }} as firms using (firm_number)
