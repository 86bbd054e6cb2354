{#
    Stayers say nothing of firm effects, so the estimators need only their totals. Grouping
    matches by `pool_number` and firm leaves each mover's matches as they are, and pools the
    stayers of each firm. With weights, the corrections need each stayer's own, so every match is a
    pool by itself. Its means and squares are then weighted, and n_years still counts its rows.

    Pay is net of several fits of the controls: see int_labor_pay_netted. One pass sums them all,
    and each of `fits` is the suffix of its columns.
#}

{# The matches of `pay`, which has a row for each period, worker and year, and maybe a `shock`. #}
{% macro sum_matches(pay, weight, fits, with_shocks=false) -%}
    {%- set size = 'sum(%s)' % weight if weight else 'count(*)' -%}
    select
        matches.*,
        coalesce(movers.is_mover, false) as is_mover,
        {%- set has_one_row = 'matches.%s = 1'
            % (weight if weight == 'frequency_weight' else 'n_years') %}
        {{ has_one_row }} and movers.is_mover is not true as is_seen_once,
        {{ pool_number(weight, 'movers.is_mover', has_one_row) }} as pool_number
    from (
        select
            period,
            worker_key,
            firm_number,
            {{ sum_weights(weight, weight ~ ' ^ 2') }}
            {%- for fit in fits %}
                {%- set net = 'pay' ~ fit %}
                {{ weighted_sum(net, weight) }} / {{ size }} as mean_pay{{ fit }},
                {{ within_match(net, net, weight, size) }} as within_squares{{ fit }},
                {%- if with_shocks %}
                    {{ within_match('shock', net, weight, size) }} as shock_products{{ fit }},
                {%- endif %}
            {%- endfor %}
            {%- if with_shocks %}
                {{ weighted_sum('shock', weight) }} / {{ size }} as mean_shock,
                {{ within_match('shock', 'shock', weight, size) }} as shock_squares,
            {%- endif %}
            count(*) as n_years,
            min(year) as first_year
        from {{ pay }}
        group by period, worker_key, firm_number
    ) as matches
    left join {{ ref('int_labor_movers_listed') }} as movers using (period, worker_key)
    cross join {{ firm_count() }}
{%- endmacro %}


{# The pools of `matches`, which is read twice. A mover's match is a pool as it stands, and also
   keeps the columns `of_movers`. #}
{% macro sum_pools(
    matches, weight, fits, with_shocks=false, by='is_seen_once', of_movers=['first_year']
) -%}
    {%- set keys = 'period, firm_number, ' ~ by -%}
    {%- set kept = of_movers + ([weight, 'squared_weights'] if weight else []) -%}
    select
        {{ keys }},
        {{ sum_weights(weight, 'squared_weights') }}
        {%- for fit in fits %}
            {%- set mean = 'mean_pay' ~ fit %}
            {{ pooled_mean(mean) }} as {{ mean }},
            sum(matches.within_squares{{ fit }}) as within_squares{{ fit }},
            {{ between_matches(mean, mean) }} as between_squares{{ fit }},
            sum(matches.within_squares{{ fit }} / greatest(matches.n_years - 1, 1))
                as stayer_variances{{ fit }},
            {%- if with_shocks %}
                sum(matches.shock_products{{ fit }}) as shock_products{{ fit }},
                {{ between_matches('mean_shock', mean) }} as between_products{{ fit }},
            {%- endif %}
        {%- endfor %}
        {%- if with_shocks %}
            {{ pooled_mean('mean_shock') }} as mean_shock,
            sum(matches.shock_squares) + {{ between_matches('mean_shock', 'mean_shock') }}
                as shock_squares,
        {%- endif %}
        pool_number as worker_number,
        count(*)::integer as n_workers,
        sum(matches.n_years)::integer as n_years
    from {{ matches }} as matches
    where not is_mover
    group by {{ keys }}, pool_number

    union all by name
    select
        {{ ([keys] + kept) | join(', ') }},
        {%- for fit in fits %}
            mean_pay{{ fit }},
            within_squares{{ fit }},
            0 as between_squares{{ fit }},
            0 as stayer_variances{{ fit }},
            {%- if with_shocks %}
                shock_products{{ fit }},
                0 as between_products{{ fit }},
            {%- endif %}
        {%- endfor %}
        {{ 'mean_shock, shock_squares,' if with_shocks }}
        worker_key as worker_number,
        1 as n_workers,
        n_years::integer as n_years
    from {{ matches }}
    where is_mover
{%- endmacro %}


{# For a select list: the columns of `pools` that estimators take, under one fit of the controls.
   Where `is_refitted` holds, they are those of the leave-out set's fit. #}
{% macro pool_columns(weight, with_shocks=false, fit='', is_refitted=none) -%}
    {%- for name in ['mean_pay', 'within_squares', 'between_squares', 'stayer_variances']
        + (['shock_products', 'between_products'] if with_shocks else []) %}
        {{ own_fit('pools.' ~ name, is_refitted) if is_refitted else 'pools.' ~ name ~ fit }}
            as {{ name }},
    {%- endfor %}
    {{ 'pools.mean_shock, pools.shock_squares,' if with_shocks }}
    {{ 'pools.%s, pools.squared_weights,' % weight if weight }}
    pools.period,
    pools.worker_number,
    pools.firm_number,
    pools.n_workers,
    pools.n_years
{%- endmacro %}


{# A column of pay as a sample takes it. #}
{% macro own_fit(column, is_refitted='is_refitted') -%}
    if({{ is_refitted }}, {{ column }}_refitted, {{ column }})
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


{% macro firm_count() -%}
    (select count(*) as n_firms from {{ ref('int_labor_firm_ids_numbered') }}) as firm_count
{%- endmacro %}


{# The sum over a match's rows of the product of two columns, about their means. `size` is its
   weight. Plain sums take less time and memory than `covar_pop`. #}
{% macro within_match(one, other, weight, size) -%}
    {{ weighted_sum('(%s * %s)' % (one, other), weight) }}
    - {{ weighted_sum(one, weight) }} * {{ weighted_sum(other, weight) }} / {{ size }}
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


{# Each pool once for each `sample` that it is in, with pay net of that sample's controls. #}
{% macro in_samples(pools, with_shocks=false) -%}
    select
        {{ pool_columns(weight_column(pools), with_shocks, is_refitted='firms.is_refitted') }},
        pools.first_year,
        firms.sample,
        firms.is_refitted
    from {{ pools }} as pools
    inner join {{ ref('int_labor_firms_sampled') }} as firms
        on pools.period = firms.period and pools.firm_number = firms.firm_number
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
{% macro graded(rows, number, columns='pools.*') -%}
    select
        {{ columns }},
        'connected' as sample,
        firms.firm_class,
        firms.has_interactions,
        firms.psi,
        firms.theta,
        coalesce(movers.quality, (pools.mean_pay - firms.psi) / firms.theta) as quality
    from {{ rows }} as pools
    inner join {{ ref('int_labor_firms_priced') }} as firms
        on pools.period = firms.period and pools.firm_number = firms.firm_number
    left join {{ ref('int_labor_movers_graded') }} as movers
        on pools.period = movers.period and pools.{{ number }} = movers.worker_number
{%- endmacro %}
