{#
    A panel's weights. Its one column of them keeps its name in every table that sums it, and a
    model asks `weight_column` for that name when it is compiled. The other macros take the name as
    `weight`, and give the plain statistic if it is empty. So a build without weights, which may be
    very large, neither stores nor sums any.

    Counts of rows, workers and firms are never weighted: disclosure control rests on them.
#}

{# The column of weights in `relation`, or nothing. With `counts_workers`, only a weight that says
   how many workers a row stands for. An analytic weight is the precision of its pay. #}
{% macro weight_column(relation, counts_workers=false) -%}
    {%- set names = ['frequency_weight', 'sampling_weight']
        + ([] if counts_workers else ['analytic_weight']) -%}
    {#- In a unit test the relation has no schema. -#}
    {%- set stored = execute and relation.schema
        and adapter.get_relation(relation.database, relation.schema, relation.identifier) -%}
    {%- for column in (run_query('describe ' ~ stored) if stored else []) if column[0] in names -%}
        {{- column[0] if loop.first else '' -}}
    {%- endfor -%}
{%- endmacro %}


{# Whether a firm's weights add up to its workers. Those of a survey need not: they may also stand
   for firms that were not sampled, and their unit is arbitrary. #}
{% macro gives_firm_sizes(weight) -%}
    {{ 'false' if weight == 'sampling_weight' else 'true' }}
{%- endmacro %}


{# For a select list, with its comma: the column of weights, or else `value` as the column `name`.
   Without weights it is nothing. #}
{% macro weight_as(weight, value='', name='') -%}
    {{ '%s as %s,' % (value or weight, name or weight) if weight else '' }}
{%- endmacro %}


{# The same for a group's weight. `squares` is SQL for a row's squared weight, on which the noise of
   a weighted mean depends. #}
{% macro sum_weights(weight, squares='') -%}
    {%- if weight -%}
        {{ 'sum(%s) as squared_weights, ' % squares if squares else '' }}
        sum({{ weight }}) as {{ weight }},
    {%- endif -%}
{%- endmacro %}


{% macro weighted_sum(value, weight) -%}
    sum({{ weight ~ ' * ' if weight else '' }}{{ value }})
{%- endmacro %}


{# Of the rows that have `value`. #}
{% macro weighted_count(value, weight) -%}
    {{ 'sum(if(%s is null, null, %s))' % (value, weight) if weight else 'count(%s)' % value }}
{%- endmacro %}


{% macro weighted_mean(value, weight) -%}
    {%- if weight -%}
        ({{ weighted_sum(value, weight) }} / {{ weighted_count(value, weight) }})
    {%- else -%}
        avg({{ value }})
    {%- endif -%}
{%- endmacro %}


{% macro weighted_covariance(one, other, weight) -%}
    {%- if weight -%}
        (
            {{ weighted_mean(one ~ ' * ' ~ other, weight) }}
            - {{ weighted_mean(one, weight) }} * {{ weighted_mean(other, weight) }}
        )
    {%- elif one == other -%}
        var_pop({{ one }})
    {%- else -%}
        covar_pop({{ one }}, {{ other }})
    {%- endif -%}
{%- endmacro %}


{#
    The weight of a spell or a move, from the `values` of the weight in each of its years.

    frequency  The least: that many copies of the worker are seen in every year.
    sampling   The greatest: in nested samples, it is seen with the chance of its least likely year.
    analytic   The harmonic mean: variances add.
#}
{% macro combined_weight(weight, values) -%}
    {%- if weight == 'analytic_weight' -%}
        {{ values | length }} / (1 / ({{ values | join(') + 1 / (') }}))
    {%- else -%}
        {{ 'least' if weight == 'frequency_weight' else 'greatest' }}({{ values | join(', ') }})
    {%- endif -%}
{%- endmacro %}


{# The same for the rows at these `offsets` from the current one in the named window. A row that
   sums several years gives its mean weight, `per` their number. #}
{% macro weight_of_rows(weight, window, offsets, per='1') -%}
    {%- set values = [] -%}
    {%- for at in offsets -%}
        {%- set _ = values.append(
            '%s(%s / %s, %d) over %s' % ('lag' if at < 0 else 'lead', weight, per, at | abs, window)
        ) -%}
    {%- endfor -%}
    {{ combined_weight(weight, values) }}
{%- endmacro %}
