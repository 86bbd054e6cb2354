{# A variable of a return, from its `lines`. The seed form_lines is written into the query, which
   spares a row for each line. A blank line is zero, but a variable none of whose lines is a column
   of the file is unknown. With `needs_entry`, so is one whose lines are all blank. #}
{% macro sum_lines(form_lines, variable, form, needs_entry=false) -%}
    case {{ form }}
        {%- for name, entries in form_lines | selectattr('variable', 'eq', variable) | groupby('form') %}
            when {{ dbt.string_literal(dbt.escape_single_quotes(name)) }} then if(
                {%- for x in entries %}
                    {{ x.years }} and {{ 'lines[%s] is not null' % x.line if needs_entry else 'map_contains(lines, %s)' % x.line }}
                    {{- ',' if loop.last else ' or' }}
                {%- endfor %}
                {%- for x in entries %}
                    if({{ x.years }}, {{ x.sign }} * coalesce(lines[{{ x.line }}], 0), 0)
                    {{- ',' if loop.last else ' +' }}
                {%- endfor %}
                null
            )
        {%- endfor %}
        when null then null
    end::double
{%- endmacro %}


{# The rows of the seed for `sum_lines`, as SQL. There are none until it is loaded. #}
{% macro read_form_lines() %}
    {#- In a unit test the seed has no schema. #}
    {% set schema = ref('form_lines').schema or 'seeds' %}
    {% set seed = execute and adapter.get_relation(target.database, schema, 'form_lines') %}
    {% set found = [] %}
    {% for row in (run_query('select * from ' ~ seed ~ ' order by all') if seed else []) %}
        {% do found.append({
            'variable': row.variable,
            'is_check': row.variable.startswith('rest_of_'),
            'form': row.form,
            'sign': row.sign,
            'line': dbt.string_literal(dbt.escape_single_quotes(row.line)),
            'years': 'year between %d and %d' % (row.first_year or 0, row.last_year or 9999)
                if row.first_year or row.last_year else 'true',
        }) %}
    {% endfor %}
    {{ return(found) }}
{% endmacro %}


{# Whether a row passes every sample rule, or every one but `rule`, which must be the last. #}
{% macro kept_but_for(rule) -%}
    (dropped_by_rule is null or dropped_by_rule = '{{ rule }}')
{%- endmacro %}


{# The threshold on firms alone, for a count beside a cell that `is_released` judges. #}
{% macro has_enough_firms(firms) -%}
    {{ firms }} >= {{ var('min_cell_firms') }}
{%- endmacro %}


{# A component's share of the variance of earnings. Covariances count twice. #}
{% macro variance_share(keys) -%}
    if(starts_with(component, 'cov_'), 2, 1) * value / nullif(
        max(value) filter (component = 'var_earnings') over (partition by {{ keys }}), 0
    )
{%- endmacro %}


{# Log pay less the columns of int_labor_controls_fitted, whose names may have a suffix. #}
{% macro pay_net_of_controls(suffix='') -%}
    log_pay - year_effect{{ suffix }} - coalesce(
        (age - 40) * (age - 40) * (square_slope{{ suffix }} + cube_slope{{ suffix }} * (age - 40)), 0
    )
{%- endmacro %}


{#
    The firm-years of the full sample that have a market and value added, with the accounts behind
    the rents. The sum of earnings stands in for a missing wage bill.

    A survey's earnings cannot, so if any firm-year has a wage bill, only such a one `is_counted`.
    Its accounts are scaled to the pay that its sampled workers stand for, which is right whether
    workers, firms or both were sampled.
#}
{% macro firm_year_accounts(weight) -%}
    select
        firm_number,
        firms.market,
        firms.broad_market,
        staffs.n_obs,
        staffs.{{ weight or 'n_obs' }} as weight,
        staffs.earnings_usd,
        coalesce(firms.wage_bill_usd > 0, false) as has_wage_bill,
        {%- if weight == 'sampling_weight' %}
            has_wage_bill or sum(if(firms.wage_bill_usd > 0, 1, 0)) over () = 0 as is_counted,
            if(has_wage_bill, staffs.earnings_usd, null) as wage_bill_usd,
            if(has_wage_bill, staffs.earnings_usd / firms.wage_bill_usd, null)
            * firms.value_added_usd as value_added_usd
        {%- else %}
            true as is_counted,
            if(has_wage_bill, firms.wage_bill_usd, staffs.earnings_usd) as wage_bill_usd,
            firms.value_added_usd
        {%- endif %}
    from {{ ref('int_labor_staffs_counted') }} as staffs
    inner join {{ ref('int_labor_firms_combined') }} as firms using (firm_number, year)
    where firms.market is not null and firms.value_added_usd is not null
{%- endmacro %}


{# The CTEs `parts` of `list_cells`, each with a period. A worker has one row a year, so rows over
   the period's years are the fewest workers that a cell can hold. #}
{% macro with_fewest_workers(parts) -%}
    select
        parts.*,
        parts.n_rows / (periods.last_year - periods.first_year + 1) as n_workers
    from (
        {%- for part in parts %}
            select * from {{ part }} {{ 'union all by name' if not loop.last }}
        {%- endfor %}
    ) as parts
    inner join {{ ref('int_labor_periods_listed') }} as periods on parts.period = periods.period
{%- endmacro %}


{# A log in whole thousandths. Quantiles on this grid need a count of each value, and no sort. #}
{% macro in_thousandths(column) -%}
    floor(1000 * {{ column }} + 0.5)::bigint
{%- endmacro %}


{# Moments of pay before and after a move, by period and pair of classes. #}
{% macro sum_moves(matches, weight) -%}
    select
        period,
        from_class,
        to_class,
        count(*) as n_moves,
        {{ sum_weights(weight, weight ~ ' ^ 2') }}
        {{ weighted_mean('pay_before', weight) }} as mean_before,
        {{ weighted_mean('pay_after', weight) }} as mean_after,
        {{ weighted_covariance('pay_before', 'pay_before', weight) }} as var_before,
        {{ weighted_covariance('pay_after', 'pay_after', weight) }} as var_after,
        {{ weighted_covariance('pay_before', 'pay_after', weight) }} as covariance
    from (
        select
            period,
            lag(firm_class) over career as from_class,
            firm_class as to_class,
            {{ weight_as(weight, weight_of_rows(weight, 'career', [-1, 0], per='n_years')) }}
            lag(mean_pay) over career as pay_before,
            mean_pay as pay_after
        from {{ matches }}
        where {{ is_movers_pool() }}
        window career as (partition by period, worker_number order by first_year)
    )
    where from_class is not null
    group by all
{%- endmacro %}


{# The columns that every decomposition by period, sample and estimator starts with. #}
{% macro variance_component() -%}
    period, sample, estimator, component, value, n_obs,
    {{ variance_share('period, sample, estimator') }} as share
{%- endmacro %}


{# The pass-through rates that are headlined and feed the rents. #}
{% macro is_baseline_rate() -%}
    method = if(level = 'market', 'reweighted', 'iv')
{%- endmacro %}


{# For a notice: the specifications of the variances net of shocks, and of the counterfactuals. #}
{% macro rests_on_adjusted_pay() -%}
    '[0-9-]+_(.*_adjusted|no_.*|wage_subsidy)'
{%- endmacro %}


{# Whether the moves from one quartile to another may be published. Their ends are judged apart. #}
{% macro is_released_route() -%}
    {%- set route = ['period', 'from_quartile', 'to_quartile'] -%}
    {{ is_released('est_labor_disclosure', 'origins', route) }}
    and {{ is_released('est_labor_disclosure', 'destinations', route) }}
{%- endmacro %}
