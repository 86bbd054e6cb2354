{#
    Stayers say nothing of firm effects, so the estimators need only their totals. Grouping
    matches by `pool_number` and firm leaves each mover's matches as they are, and pools the
    stayers of each firm. These are the sums that stand for a pool's matches.
#}
{% macro pooled_pay() -%}
    count(*)::integer as n_workers,
    sum(matches.n_years)::integer as n_years,
    {{ pooled_mean('mean_pay') }} as mean_pay,
    sum(matches.within_squares) as within_squares,
    {{ between_matches('mean_pay', 'mean_pay') }} as between_squares,
    sum(if(
        matches.pool_number < 0 and matches.n_years > 1,
        matches.within_squares / (matches.n_years - 1),
        0
    )) as stayer_variances
{%- endmacro %}


{# The number by which estimators know a match's worker. A firm's stayers share a negative one,
   and its workers who are seen once share another. The query must join `firm_count`. #}
{% macro pool_number(is_mover, is_seen_once='false') -%}
    if({{ is_mover }}, worker_key, firm_number - 1 - n_firms * if({{ is_seen_once }}, 2, 1))::integer
{%- endmacro %}


{% macro firm_count() -%}
    (select count(*) as n_firms from {{ ref('int_labor_firm_ids_numbered') }}) as firm_count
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


{# The rule on movers, in one pass: a firm's movers count even if their other firms are dropped. #}
{% macro has_enough_movers(keys) -%}
    sum(if(worker_number > 0, 1, 0)) over (partition by {{ keys }}, firm_number)
    >= {{ var('labor_min_movers') }}
{%- endmacro %}


{# The ids behind the columns worker_number and firm_number of a table of pools. #}
{% macro join_ids_to(pools) -%}
    left join (
        select worker_key as worker_number, worker_id as mover_id
        from {{ ref('int_labor_worker_ids_numbered') }}
    ) as movers on {{ pools }}.worker_number = movers.worker_number
    left join {{ ref('int_labor_firm_ids_numbered') }} as firms
        on {{ pools }}.firm_number = firms.firm_number
{%- endmacro %}
