-- One row per period whose ranking of firms disclosure control releases, with its summary.
select
    ranked.period,
    count(*) as n_firms,
    sum(ranked.moves_in)::bigint as n_moves,
    stddev(ranked.log_value) as log_value_sd,
    if(
        {{ has_enough_firms('count(effects.firm_effect)') }},
        corr(ranked.log_value, effects.firm_effect),
        null
    ) as correlation_with_pay
from {{ ref('est_firm_values') }} as ranked
left join {{ ref('int_labor_firm_effects_stacked') }} as effects
    on
        ranked.period = effects.period and ranked.firm = effects.firm_id
        and effects.sample = 'connected'
where {{ is_released('est_labor_disclosure', 'ranking', ['ranked.period']) }}
group by ranked.period
order by ranked.period
