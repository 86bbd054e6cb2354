{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ passthrough.generate_schema_name(custom_schema_name, node) }}
{%- endmacro %}
