{# The project, for passthrough.warehouse.graph. #}
{% macro describe_graph() %}
    {% set found = [] %}
    {% for node in graph.nodes.values() | list + graph.sources.values() | list
        if node.resource_type in ('model', 'seed', 'snapshot', 'source') %}
        {% set given, meta = dict(node.meta or {}, **(node.config.meta or {})), {} %}
        {% for name in ('large', 'cached_per', 'confidential', 'disclosure', 'verdicts', 'union_into', 'stacked_only', 'needs', 'overrides', 'replayable') if name in given %}
            {% do meta.update({name: given[name]}) %}
        {% endfor %}
        {% do found.append({
            'id': node.unique_id,
            'schema': node.schema if node.relation_name else none,
            'name': node.get('alias') or node.identifier,
            'materialized': node.config.get('materialized'),
            'tags': node.tags,
            'parents': node.get('depends_on', {}).get('nodes', []),
            'meta': meta,
            'checksum': node.get('checksum', {}).get('checksum', ''),
            'vars': modules.re.findall('var[(][^a-z]*([a-z0-9_]+)', node.get('raw_code', '')),
        }) %}
    {% endfor %}
    {{ return(found) }}
{% endmacro %}


{# A compiled node's code, for passthrough.warehouse.tracing. dbt adds its own to a Python model's. #}
{% macro describe_code(node) %}
    {{ return({
        'language': node.language | string,
        'text': node.raw_code if node.language == 'python' else node.compiled_code,
        'hooks': (node.config['pre-hook'] + node.config['post-hook']) | map(attribute='sql') | list,
    }) }}
{% endmacro %}
