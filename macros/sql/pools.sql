{#
    Stayers say nothing of firm effects, so the estimators need only their totals. Grouping
    matches by `pool_number` and firm leaves each mover's matches as they are, and pools the
    stayers of each firm. These are the sums that stand for a pool's matches.

    With weights, the corrections need each stayer's own, so every match is a pool by itself. Its
    means and squares are then weighted, and n_years still counts its rows.
#}
{% macro pooled_pay(weight) -%}
    {{ sum_weights(weight, 'squared_weights') }}
    count(*)::integer as n_workers,
    sum(matches.n_years)::integer as n_years,
    {{ pooled_mean('mean_pay') }} as mean_pay,
    sum(matches.within_squares) as within_squares,
    {{ between_matches('mean_pay', 'mean_pay') }} as between_squares,
    sum(if(
        not {{ is_movers_pool('matches.pool_number') }} and matches.n_years > 1,
        matches.within_squares / (matches.n_years - 1),
        0
    )) as stayer_variances
{%- endmacro %}


{# The pools of `matches`. #}
{% macro sum_pools(matches, weight, with_shocks=false) -%}
    select
        period,
        pool_number as worker_number,
        firm_number,
        is_seen_once,
        min(first_year) as first_year,
        {{ pooled_pay(weight) }}{{ ', ' ~ pooled_shocks() if with_shocks }}
    from {{ matches }} as matches
    group by period, pool_number, firm_number, is_seen_once
{%- endmacro %}


{# The matches of `pay`, which has a row for each period, worker and year. #}
{% macro sum_matches(pay, weight) -%}
    with summed as (
        select
            period,
            worker_key,
            firm_number,
            count(*) as n_years,
            min(year) as first_year,
            {{ sum_weights(weight, weight ~ ' ^ 2') }}
            {{ weighted_mean('pay', weight) }} as mean_pay,
            {{ weighted_products('pay', 'pay', weight) }} as within_squares
        from {{ pay }}
        group by all
    )

    {{ number_pools('summed', weight) }}
{%- endmacro %}


{# The same, net of the firm's and the market's shocks to value added. Where a firm-year's shock
   cannot be measured, it is taken as zero. #}
{% macro sum_adjusted_matches(pay, weight) -%}
    with

    shocks as not materialized (
        select period, firm_number, year, pay_shock from {{ ref('int_labor_shocks_measured') }}
    ),

    measured as (select distinct period from shocks),

    adjusted as (
        select
            pay.period,
            pay.worker_key,
            pay.firm_number,
            pay.year,
            {{ weight_as(weight) }}
            coalesce(shocks.pay_shock, 0) as shock,
            pay.pay - shock as net_pay
        from {{ pay }} as pay
        left join shocks using (period, firm_number, year)
        semi join measured on pay.period = measured.period
    ),

    summed as (
        select
            period,
            worker_key,
            firm_number,
            count(*) as n_years,
            min(year) as first_year,
            {{ sum_weights(weight, weight ~ ' ^ 2') }}
            {{ weighted_mean('net_pay', weight) }} as mean_pay,
            {{ weighted_mean('shock', weight) }} as mean_shock,
            {{ weighted_products('net_pay', 'net_pay', weight) }} as within_squares,
            {{ weighted_products('shock', 'shock', weight) }} as shock_squares,
            {{ weighted_products('shock', 'net_pay', weight) }} as shock_products
        from adjusted
        group by all
    )

    {{ number_pools('summed', weight) }}
{%- endmacro %}


{# The number by which estimators know a match's worker. A firm's stayers share one, and its workers
   who are seen once share another. These are negative, which spares the largest tables a flag: ask
   `is_movers_pool`. The query must join `firm_count`. #}
{% macro pool_number(weight, is_mover='false', is_seen_once='false') -%}
    {%- set shared = 'firm_number - 1 - n_firms * if(%s, 2, 1)' % is_seen_once -%}
    if({{ is_mover }}, worker_key, {{ '-worker_key' if weight else shared }})::integer
{%- endmacro %}


{# Whether a pool is one match of a mover, and not a firm's stayers. #}
{% macro is_movers_pool(number='worker_number') -%}
    ({{ number }} > 0)
{%- endmacro %}


{# Matches, with whether the worker is a mover or is seen once, and the number of their pool. #}
{% macro number_pools(matches, weight) -%}
    {%- set has_one_row = 'matches.%s = 1'
        % (weight if weight == 'frequency_weight' else 'n_years') -%}
    select
        matches.*,
        coalesce(movers.is_mover, false) as is_mover,
        {{ has_one_row }} and movers.is_mover is not true as is_seen_once,
        {{ pool_number(weight, 'movers.is_mover', has_one_row) }} as pool_number
    from {{ matches }} as matches
    left join {{ ref('int_labor_movers_listed') }} as movers using (period, worker_key)
    cross join {{ firm_count() }}
{%- endmacro %}


{% macro firm_count() -%}
    (select count(*) as n_firms from {{ ref('int_labor_firm_ids_numbered') }}) as firm_count
{%- endmacro %}


{# The same sums for the shocks of `sum_adjusted_matches`. #}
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
{% macro has_enough_movers(is_mover) -%}
    sum(if({{ is_mover }}, 1, 0)) >= {{ var('labor_min_movers') }}
{%- endmacro %}


{# Each pool once for each `sample` that it is in. A sample with slopes of its own for the controls
   takes its pools from `refitted`. #}
{% macro in_samples(pools, refitted) -%}
    select
        pools.*,
        firms.sample
    from (
        select *, false as is_refitted from {{ pools }}
        union all by name
        select *, true as is_refitted from {{ refitted }}
    ) as pools
    inner join {{ ref('int_labor_firms_sampled') }} as firms
        on
            pools.period = firms.period and pools.firm_number = firms.firm_number
            and pools.is_refitted = firms.is_refitted
    anti join {{ ref('int_labor_movers_cut') }} as cut
        on
            pools.period = cut.period and pools.worker_number = cut.worker_number
            and firms.sample = 'leave_out'
    where firms.sample = 'connected' or not pools.is_seen_once
{%- endmacro %}


{# A model's rows with the ids behind its numbers. `ids` has worker_id, firm_id or both. #}
{% macro with_ids(model, ids) -%}
    select
        {{ ids | join(', ') }},
        numbered.*
    from {{ ref(model) }} as numbered
    {%- if 'worker_id' in ids %}
        left join {{ ref('int_labor_worker_ids_numbered') }} as workers
            on numbered.worker_key = workers.worker_key
    {%- endif %}
    {%- if 'firm_id' in ids %}
        left join {{ ref('int_labor_firm_ids_numbered') }} as firms
            on numbered.firm_number = firms.firm_number
    {%- endif %}
{%- endmacro %}


{# The connected set's matches or pools, with their firm's prices and their workers' quality. #}
{% macro graded(rows, number) -%}
    select
        net.*,
        'connected' as sample,
        firms.firm_class,
        firms.has_interactions,
        firms.psi,
        firms.theta,
        coalesce(movers.quality, (net.mean_pay - firms.psi) / firms.theta) as quality
    from {{ rows }} as net
    inner join {{ ref('int_labor_firms_priced') }} as firms
        on net.period = firms.period and net.firm_number = firms.firm_number
    left join {{ ref('int_labor_movers_graded') }} as movers
        on net.period = movers.period and net.{{ number }} = movers.worker_number
{%- endmacro %}
