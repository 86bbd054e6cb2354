{# Describe the project to passthrough.warehouse.publish, which does the work. #}
{% macro publish(results) %}
    {% set models = {} %}
    {% for id, node in graph.nodes.items() if node.resource_type == 'model' %}
        {% do models.update({id: {
            'name': node.alias,
            'schema': node.schema if node.relation_name else none,
            'tags': node.tags,
            'parents': node.depends_on.nodes,
            'union_into': node.config.meta.get('union_into'),
            'needs': node.config.meta.get('needs'),
        }}) %}
    {% endfor %}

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

    {% set steps = [] %}
    {% for node in results | map(attribute='node') if node.resource_type == 'model' and node.config.meta.get('replayable') %}
        {% set parents = [] %}
        {% for id in node.depends_on.nodes %}
            {% do parents.append(graph.nodes[id].schema ~ '.' ~ graph.nodes[id].alias) %}
        {% endfor %}
        {% do steps.append([node.schema ~ '.' ~ node.alias, parents, node.compiled_code]) %}
    {% endfor %}

    {% set built = results | map(attribute='node.unique_id') | list %}
    {% set outcome = call_library('publish', {'models': models, 'built': built, 'sources': sources, 'steps': steps}) %}

    {% do log('Published ' ~ outcome.built ~ ' marts to ' ~ outcome.path ~ (' (SAMPLE DATA)' if outcome.origin == 'sample' else ''), info=true) %}
    {% if outcome.without_input %}
        {% do log(outcome.without_input ~ ' more are empty for lack of input: see meta.coverage.', info=true) %}
    {% endif %}
    {% if outcome.unrecognized %}
        {% do log('Inputs are missing, and these files were not read: ' ~ outcome.unrecognized | join(', '), info=true) %}
    {% endif %}
    {% if outcome.outdated %}
        {% do log('These marts were kept, but their input files have changed. Build them again: ' ~ outcome.outdated | join(', '), info=true) %}
    {% endif %}
{% endmacro %}
