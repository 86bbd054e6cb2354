{#
    A table that is left standing while its code, settings and inputs are unchanged.
    The key and the ledger are in passthrough.warehouse.cache; --full-refresh overrides them.
#}
{% materialization cached, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set parents = [] %}
    {% for id in model.depends_on.nodes %}
        {% set parent = graph.nodes.get(id) or graph.sources[id] %}
        {% if parent.relation_name %}
            {% do parents.append(parent.relation_name) %}
        {% endif %}
    {% endfor %}

    {% set entry = call_library('cache_look_up', {
        'relation': this | string,
        'name': model.name,
        'exists': load_cached_relation(this) is not none,
        'code': compiled_code,
        'language': model.language | string,
        'parents': parents,
    }) %}

    {% if entry.is_current and not should_full_refresh() %}
        {% call noop_statement('main', 'CACHED', 'CACHED') %}{% endcall %}
    {% else %}
        {% do materialization_table_duckdb() %}
        {% do call_library('cache_record', {'relation': this | string, 'key': entry.key}) %}
    {% endif %}

    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}
