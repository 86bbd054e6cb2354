{# Schemas are the layers' own names (marts), without dbt's prefix (main_marts). #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ (custom_schema_name or target.schema) | trim }}
{%- endmacro %}
