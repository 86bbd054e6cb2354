{# passthrough.warehouse.publishing.publish does the work. Sources describe the tables that it makes. #}
{% macro publish(results) %}
    {% set sources = [] %}
    {% for source in graph.sources.values() %}
        {% set columns = {} %}
        {% for name, column in source.columns.items() %}
            {% do columns.update({name: column.description}) %}
        {% endfor %}
        {% do sources.append({
            'schema': source.schema, 'name': source.name, 'description': source.description, 'columns': columns,
        }) %}
    {% endfor %}

    {% set publishing = {'sources': sources, 'policy': disclosure_policy(), 'settings': our_vars()} %}
    {% set nodes = results | map(attribute='node') | list %}

    {# `passthrough build` keeps what was compiled, to run it again when only the data change. #}
    {% if env_var('PASSTHROUGH_IS_RECORDED', '') %}
        {% set compiled = {} %}
        {% for node in nodes if node.resource_type in ('model', 'test') %}
            {% do compiled.update({node.unique_id: node.compiled_code}) %}
        {% endfor %}
        {% do call_library('record', {'threads': target.threads, 'compiled': compiled, 'publishing': publishing}) %}
    {% endif %}

    {% for line in call_library('publish', dict(publishing, built=nodes | map(attribute='unique_id') | list)) %}
        {% do log(line, info=true) %}
    {% endfor %}
{% endmacro %}
