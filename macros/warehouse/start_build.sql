{% macro start_build() %}
    {% if execute and flags.WHICH in ('build', 'run', 'seed') %}
        {% if flags.WHICH == 'build' %}
            {% do call_library('mark_unfinished', {'failures': []}) %}
        {% endif %}
        {% do check_vars() %}
        {% set data = call_library('inspect') %}
        {% if data.is_older %}
            {% do log('This warehouse is from an earlier release. Each selected model is built anew, and other published marts are kept.', info=true) %}
        {% endif %}
        {% if data.is_switch %}
            {% do log('Switching to ' ~ data.origin ~ ' data: dropping all that was built from the other.', info=true) %}
            {% do drop_all_relations() %}
        {% endif %}
        {% if data.uses_spark %}
            {% do log('The models that read single workers run on Spark.', info=true) %}
        {% endif %}
        {% do call_library('prepare', {'selected': selected_resources, 'nodes': describe_graph()}) %}
        {% do drop_selected_seeds() %}
        {% if data.query_threads > 1 %}
            {% do log('The records are large, so queries use ' ~ data.query_threads ~ ' threads, and last digits can differ between builds. PASSTHROUGH_THREADS=1 prevents that.', info=true) %}
        {% endif %}
        {% if data.origin == 'sample' %}
            {% do log('SAMPLE DATA: building a simulated economy. Set PASSTHROUGH_DATA to use your own files.', info=true) %}
        {% else %}
            {% do log('Building from the files in ' ~ data.folder, info=true) %}
        {% endif %}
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
