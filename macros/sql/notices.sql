{#
    The groups that estimators could not estimate, as rows of a subject's notices. `labels` maps each
    estimator to the SQL for the name of a group. `keys` is SQL for any columns that come first.
#}
{% macro list_failures(labels, keys=[]) -%}
    {%- for model, label in labels.items() %}
        select distinct
            {%- for key in keys %}
                {{ key }},
            {%- endfor %}
            {{ label }} as estimate,
            failure as notice
        from {{ ref(model) }}
        where failure is not null
        {{ 'union all' if not loop.last }}
    {%- endfor %}
{%- endmacro %}
