{#
    Stayers say nothing of firm effects, so the estimators need only their totals. Grouping
    matches by `mover_id`, which is '' for a stayer, leaves each mover's matches as they are and
    pools the stayers of each firm. These are the sums that stand for a pool's matches.
#}
{% macro pooled_pay() -%}
    count(*)::integer as n_workers,
    sum(matches.n_years)::integer as n_years,
    {{ pooled_mean('mean_pay') }} as mean_pay,
    sum(matches.within_squares) as within_squares,
    {{ between_matches('mean_pay', 'mean_pay') }} as between_squares,
    sum(if(
        matches.mover_id = '' and matches.n_years > 1,
        matches.within_squares / (matches.n_years - 1),
        0
    )) as stayer_variances
{%- endmacro %}


{# What identifies a pool. #}
{% macro pool_key() -%}
    period, mover_id, firm_id, is_seen_once
{%- endmacro %}


{# The same sums for the shocks of int_labor_matches_adjusted. #}
{% macro pooled_shocks() -%}
    {{ pooled_mean('mean_shock') }} as mean_shock,
    sum(matches.shock_squares) + {{ between_matches('mean_shock', 'mean_shock') }} as shock_squares,
    sum(matches.shock_products) as shock_products,
    {{ between_matches('mean_shock', 'mean_pay') }} as between_products
{%- endmacro %}


{% macro pooled_mean(column) -%}
    sum(matches.n_years * matches.{{ column }}) / sum(matches.n_years)
{%- endmacro %}


{# The sum over years of the product of two columns, about the pool's means. #}
{% macro between_matches(one, other) -%}
    if(
        count(*) = 1,
        0,
        sum(matches.n_years * matches.{{ one }} * matches.{{ other }})
        - sum(matches.n_years * matches.{{ one }}) * {{ pooled_mean(other) }}
    )
{%- endmacro %}


{# Integers in place of ids, and the rule on movers. Each pool counts as one worker. #}
{% macro number_pools(keys, pool='firm_id') -%}
    (dense_rank() over (
        partition by {{ keys }} order by mover_id, if(mover_id = '', {{ pool }}, '')
    ))::integer as worker_number,
    (dense_rank() over (partition by {{ keys }} order by firm_id))::integer as firm_number,
    -- One pass: a firm's movers count even if their other firms are then dropped.
    sum(if(mover_id = '', 0, 1)) over (partition by {{ keys }}, firm_id)
    >= {{ var('labor_min_movers') }} as has_enough_movers
{%- endmacro %}
