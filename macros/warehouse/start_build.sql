{% macro start_build() %}
    {% if execute and flags.WHICH in ('build', 'run', 'seed') %}
        {% if flags.WHICH == 'build' %}
            {% do call_library('mark_unfinished', {'failures': []}) %}
        {% endif %}
        {% do check_vars() %}
        {% set data = call_library('inspect') %}
        {% for note in data.notes %}
            {% do log(note, info=true) %}
        {% endfor %}
        {% if data.is_switch %}
            {% do drop_all_relations() %}
        {% endif %}
        {% do call_library('prepare', {'selected': selected_resources, 'nodes': describe_graph()}) %}
        {% do drop_selected_seeds() %}
    {% endif %}
{% endmacro %}


{# Each var of ours, in YAML, which carries values that JSON cannot. #}
{% macro our_vars() %}
    {% set values = {} %}
    {% for name in call_library('var_names') %}
        {% do values.update({name: var(name)}) %}
    {% endfor %}
    {{ return(toyaml(values)) }}
{% endmacro %}


{# Stop on a var of ours that is misspelt or out of range. #}
{% macro check_vars() %}
    {% do call_library('check_vars', {
        'values': our_vars(), 'given': invocation_args_dict.get('vars', {}) | map('string') | list,
    }) %}
{% endmacro %}


{#
    dbt loads a seed into its existing table, so 0.4 lands as 0 where every value used to be whole,
    and a new column fails. `+full_refresh` would mend our own seeds, but cannot reach a study's.
#}
{% macro drop_selected_seeds() %}
    {% for id in selected_resources if id.startswith('seed.') and flags.WHICH != 'run' %}
        {% set seed = graph.nodes[id] %}
        {% if seed.config.full_refresh is none %}
            {% do adapter.drop_relation(api.Relation.create(seed.database, seed.schema, seed.alias, type='table')) %}
        {% endif %}
    {% endfor %}
{% endmacro %}


{#
    Through the adapter, so that dbt's list of existing relations stays true. The schema that
    records the origin goes last: a build killed halfway takes up the switch again. The lineage
    of columns stays, since it is slow to trace and holds no data.
#}
{% macro drop_all_relations() %}
    {% set relations = run_query("
        select table_schema, table_name, table_type from information_schema.tables
        where
            table_catalog = current_database()
            and (table_schema = 'main' or table_schema = 'cache' and table_name != 'lineage')
        order by table_type desc
    ") %}
    {% for schema_name, name, kind in relations %}
        {% do adapter.drop_relation(api.Relation.create(
            target.database, schema_name, name, type='view' if kind == 'VIEW' else 'table'
        )) %}
    {% endfor %}
    {% set schemas = run_query("
        select schema_name from information_schema.schemata
        where catalog_name = current_database() and schema_name not in ('main', 'cache')
        order by schema_name = 'meta'
    ") %}
    {% for (name,) in schemas %}
        {% do adapter.drop_schema(api.Relation.create(target.database, name)) %}
        {% do adapter.create_schema(api.Relation.create(target.database, name)) %}
    {% endfor %}
{% endmacro %}
