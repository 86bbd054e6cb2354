{# Describe the project to passthrough.warehouse.publishing.publish, which does the work. #}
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

    {% set steps = [] %}
    {% for node in results | map(attribute='node') if node.resource_type == 'model' %}
        {% set parents = [] %}
        {% for id in node.depends_on.nodes %}
            {% set parent = graph.nodes.get(id) or graph.sources[id] %}
            {% do parents.append(parent.schema ~ '.' ~ (parent.get('alias') or parent.name)) %}
        {% endfor %}
        {% do steps.append({
            'name': node.schema ~ '.' ~ node.alias,
            'parents': parents,
            'sql': node.compiled_code if node.language == 'sql' else none,
            'is_replayable': node.config.meta.get('replayable', false),
        }) %}
    {% endfor %}

    {% set built = results | map(attribute='node.unique_id') | list %}
    {% set outcome = call_library('publish', {
        'built': built, 'sources': sources, 'steps': steps, 'policy': disclosure_policy(), 'settings': our_vars(),
    }) %}

    {% do log('Published ' ~ outcome.built ~ ' marts to ' ~ outcome.path ~ (' (SAMPLE DATA)' if outcome.origin == 'sample' else ''), info=true) %}
    {% if outcome.without_input %}
        {% do log(outcome.without_input ~ ' more are empty for lack of input: see meta.coverage.', info=true) %}
    {% endif %}
    {% if outcome.moved %}
        {% do log(outcome.moved ~ (' headline has' if outcome.moved == 1 else ' headlines have') ~ ' moved. `passthrough status` says how.', info=true) %}
    {% endif %}
    {% for path in outcome.damaged %}
        {% do log(path ~ ' cannot be read, so meta.history lacks its rows. Restore it, or move it elsewhere.', info=true) %}
    {% endfor %}
    {% for path, reason in outcome.unread[:20] %}
        {% do log('Not read: ' ~ path ~ ' ' ~ reason ~ '.', info=true) %}
    {% endfor %}
    {% if outcome.unread | length > 20 %}
        {% do log('meta.unread_files lists the other files that were not read.', info=true) %}
    {% endif %}
    {% for mart, held, cells in outcome.withheld %}
        {% do log(mart ~ ': ' ~ held ~ ' of its ' ~ cells ~ ' cells are withheld. disclosure.html says why.', info=true) %}
    {% endfor %}
    {% if outcome.departed %}
        {% do log('These marts have left the project, and are kept until a build of everything: ' ~ outcome.departed | join(', '), info=true) %}
    {% endif %}
    {% if outcome.removed %}
        {% do log('These marts have left the project, and are no longer published: ' ~ outcome.removed | join(', '), info=true) %}
    {% endif %}
    {% if outcome.outdated %}
        {% do log('These marts were kept, but their input files have changed. Build them again: ' ~ outcome.outdated | join(', '), info=true) %}
    {% endif %}
{% endmacro %}
