{#
    The columns that say what kind of notice a row is.

    code      stays the same whatever the wording
    standing  what it implies for the numbers that it is about. `sound` leaves them as they are
    warns     whether a build prints it, which suits what the user can mend
#}
{% macro notice(code, standing='sound', warns=true) -%}
    '{{ code }}' as code, '{{ standing }}' as standing, {{ warns | lower }} as is_warning
{%- endmacro %}


{#
    A subject's part of marts.notices. Each CTE has the columns of `notice`, with `estimate` for
    what it is about in words, and the text as `notice`. It may have a `period`.

    It may also have `specification` and `parameter`: regular expressions for the rows of
    marts.estimates that it is about. Without one, it is about them all. Pass a user's own text
    through regexp_escape.
#}
{% macro stack_notices(subject, parts) -%}
    select distinct
        '{{ subject }}' as subject,
        code,
        estimate::varchar as estimate,
        period::varchar as period,
        specification::varchar as specification,
        parameter::varchar as parameter,
        standing,
        is_warning,
        notice::varchar as notice
    from (
        {{ stack_by_name(parts, {'period': 'varchar', 'specification': 'varchar', 'parameter': 'varchar'}) }}
    )
    where notice is not null
    order by all
{%- endmacro %}


{# The `specification` of a notice that is about no row of marts.estimates. #}
{% macro no_estimate() -%}
    ''
{%- endmacro %}


{# The worst of a group's standings. An empty group is sound. #}
{% macro worst_standing(standing) -%}
    case
        when bool_or({{ standing }} = 'doubtful') then 'doubtful'
        when bool_or({{ standing }} = 'illustrative') then 'illustrative'
        else 'sound'
    end
{%- endmacro %}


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
