{#
    A table that is left standing while its code, settings and inputs are unchanged.
    The key and the ledger are in passthrough.warehouse.building.cache; --full-refresh overrides them.
    Our macros are called by their full names, as a study's own models do not see the short ones.
#}
{% materialization cached, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set existing = load_cached_relation(this) %}

    {% set entry = passthrough.call_library('cache_look_up', {
        'node': model.unique_id,
        'existing': existing.type | string if existing else none,
        'code': passthrough.describe_code(model),
        'config': [
            compiled_code if model.language == 'python' else none,
            config.get('contract').enforced,
            model.description if config.persist_relation_docs() else none,
            model.columns if config.get('contract').enforced or config.persist_column_docs() else none,
        ],
    }) %}

    {% if entry.is_current and not should_full_refresh() %}
        {% set built = existing %}
        {% call noop_statement('main', 'CACHED', 'CACHED') %}{% endcall %}
    {% else %}
        {# A query for the result, if Spark has made it or if it is a view of the user's files. #}
        {% if env_var('PASSTHROUGH_ENGINE', '') == 'spark' %}
            {% set ready, status = passthrough.call_library('delegate', {
                'name': model.name,
                'code': compiled_code,
                'language': model.language | string,
                'parents': passthrough.relations_read(model, through_views=false),
            }), 'SPARK' %}
        {% else %}
            {% set ready, status = model.name.startswith('raw_')
                and passthrough.call_library('view_if_large', {'name': model.name}), 'VIEW' %}
        {% endif %}
        {% set built = this.incorporate(type=ready.type if ready else 'table') %}
        {% set draft = make_intermediate_relation(built) %}
        {% do drop_relation_if_exists(load_cached_relation(draft)) %}
        {{ run_hooks(pre_hooks, inside_transaction=false) }}
        {{ run_hooks(pre_hooks, inside_transaction=true) }}
        {% if ready %}
            {% call statement('take') %} create {{ built.type }} {{ draft }} as {{ ready.sql }} {% endcall %}
            {% call noop_statement('main', status, status) %}{% endcall %}
        {% elif config.meta_get('cached_per', none) %}
            {% set plan = passthrough.call_library('cache_plan_groups', {
                'node': model.unique_id,
                'code': compiled_code,
                'language': model.language | string,
                'draft': draft | string,
                'may_keep': existing is not none and existing.is_table and not should_full_refresh(),
            }) %}
            {% if plan.before %}
                {# DuckDB plans well only for tables that have been committed. #}
                {% call statement('before', auto_begin=false) %} {{ plan.before }} {% endcall %}
            {% endif %}
            {% call statement('main', language=plan.language) -%}
                {{- create_table_as(false, draft, plan.code, plan.language) }}
            {%- endcall %}
            {% call statement('after') %} {{ plan.after }} {% endcall %}
            {% call noop_statement('main', plan.status, plan.status) %}{% endcall %}
        {% else %}
            {% set slices = passthrough.call_library('slice', {
                'code': compiled_code, 'parents': passthrough.relations_read(model),
            }) if '/* slice: ' in compiled_code else [compiled_code] %}
            {# dbt runs Python only from the materialization itself, so `table` cannot be called here. #}
            {% call statement('main', language=model.language) -%}
                {{- create_table_as(false, draft, slices[0], model.language) }}
            {%- endcall %}
            {% for code in slices[1:] %}
                {% call statement('slice') %} insert into {{ draft }} by name ({{ code }}
                ) {% endcall %}
            {% endfor %}
            {% if slices | length > 1 %}
                {# Otherwise the log would give the rows of the first slice as the model's. #}
                {% set status = 'OK, ' ~ slices | length ~ ' slices' %}
                {% call noop_statement('main', status, status) %}{% endcall %}
            {% endif %}
        {% endif %}
        {#
            In SQL, since each call to the adapter costs more than most models do. The ledger changes
            in the same transaction, so it is true wherever a build is killed.
        #}
        {% set has_known_columns = config.get('contract').enforced and not ready and not post_hooks %}
        {% call statement('swap') %}
            {% if existing %} drop {{ existing.type }} {{ existing }}; {% endif %}
            alter {{ built.type }} {{ draft }} rename to {{ adapter.quote(built.identifier) }};
            {% if has_known_columns %} {{ passthrough.comments_on(built) }} {% endif %}
            {{ entry.record }}
        {% endcall %}
        {{ run_hooks(post_hooks, inside_transaction=true) }}
        {% do persist_docs(built, model) if not has_known_columns %}
        {% do adapter.commit() %}
        {{ run_hooks(post_hooks, inside_transaction=false) }}
        {% do passthrough.call_library('cache_seal', {'node': model.unique_id, 'is_view': built.is_view}) %}
    {% endif %}

    {{ return({'relations': [built]}) }}
{% endmaterialization %}


{# What `persist_docs` would store. It first asks for the columns, twice, which a contract gives. #}
{% macro comments_on(table) %}
    {% if config.persist_relation_docs() and model.description %}
        comment on table {{ table }} is '{{ model.description | replace("'", "''") }}';
    {% endif %}
    {% for column in model.columns.values() if config.persist_column_docs() %}
        comment on column {{ table }}.{{ adapter.quote(column.name) if column.quote else column.name }}
            is '{{ column.description | replace("'", "''") }}';
    {% endfor %}
{% endmacro %}


{% macro relations_read(node, through_views=true) %}
    {% set found = [] %}
    {% for id in node.depends_on.nodes %}
        {% set parent = graph.nodes.get(id) or graph.sources[id] %}
        {% if parent.relation_name %}
            {% do found.append(parent.relation_name) %}
        {% endif %}
        {% if through_views and parent.config.get('materialized') in ('view', 'plain_view', 'ephemeral') %}
            {% do found.extend(passthrough.relations_read(parent)) %}
        {% endif %}
    {% endfor %}
    {{ return(found) }}
{% endmacro %}
