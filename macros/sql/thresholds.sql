{#
    The limits beyond which a result is doubted, or an input is refused. A model names one, as in
    `where f_statistic < {{ threshold('weak_instruments_f') }}`. What a user may choose is a var.
#}
{% macro threshold(name) -%}
    {%- set thresholds = {} -%}

    {#- Labor -#}
    {%- set thresholds = dict(thresholds,
    ) -%}

    {#- The other subjects, and the tables that they share -#}
    {%- set thresholds = dict(thresholds,
    ) -%}

    {{- thresholds[name] + 0 -}}
{%- endmacro %}
