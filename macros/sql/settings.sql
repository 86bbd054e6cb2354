{# A var that must be one of a few words. #}
{% macro choice(name, options) -%}
    {%- if var(name) not in options and execute is true and flags is defined -%}
        {%- do exceptions.raise_compiler_error(
            "The var " ~ name ~ " is '" ~ var(name) ~ "'. Set it to one of: " ~ options | join(", ")
        ) -%}
    {%- endif -%}
    '{{ var(name) }}'
{%- endmacro %}
