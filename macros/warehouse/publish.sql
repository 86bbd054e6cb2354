{# Describe the project to passthrough.warehouse.publishing.publish, which does the work. #}
{% macro publish(results) %}
    {% set models = {} %}
    {% for id, node in graph.nodes.items() if node.resource_type == 'model' %}
        {% do models.update({id: {
            'name': node.alias,
            'schema': node.schema if node.relation_name else none,
            'tags': node.tags,
            'parents': node.depends_on.nodes,
            'union_into': node.config.meta.get('union_into'),
            'disclosure': node.config.meta.get('disclosure'),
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
    {% set public = var('disclosure_public') %}
    {% set disclosure = {
        'min_firms': var('min_cell_firms') | int,
        'min_workers': var('min_cell_workers'),
        'top_firms': var('disclosure_top_firms'),
        'top_pct': var('disclosure_top_pct'),
        'p_pct': var('disclosure_p_pct'),
        'min_freedom': var('disclosure_min_freedom'),
        'base': var('disclosure_rounding'),
        'public': fromyaml(public) if public is string else public,
        'is_strict': var('disclosure_strict') | string | lower == 'true',
    } %}
    {% set outcome = call_library('publish', {
        'models': models, 'built': built, 'sources': sources, 'steps': steps, 'disclosure': disclosure,
    }) %}

    {% do log('Published ' ~ outcome.built ~ ' marts to ' ~ outcome.path ~ (' (SAMPLE DATA)' if outcome.origin == 'sample' else ''), info=true) %}
    {% if outcome.without_input %}
        {% do log(outcome.without_input ~ ' more are empty for lack of input: see meta.coverage.', info=true) %}
    {% endif %}
    {% for path, reason in outcome.unread[:20] %}
        {% do log('Not read: ' ~ path ~ ' ' ~ reason ~ '.', info=true) %}
    {% endfor %}
    {% if outcome.unread | length > 20 %}
        {% do log('meta.unread_files lists the other files that were not read.', info=true) %}
    {% endif %}
    {% if outcome.unchecked %}
        {% do log('WARNING: these marts are drawn from confidential records and were published without disclosure control: ' ~ outcome.unchecked | join(', '), info=true) %}
    {% endif %}
    {% if outcome.outdated %}
        {% do log('These marts were kept, but their input files have changed. Build them again: ' ~ outcome.outdated | join(', '), info=true) %}
    {% endif %}
{% endmacro %}
