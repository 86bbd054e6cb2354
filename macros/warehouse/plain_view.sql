{#
    A view made in one statement. dbt's `view` builds, renames and drops, which takes several times
    as long. It still serves a model that has hooks, grants or stored descriptions.
#}
{% materialization plain_view, adapter='duckdb' %}
    {% if pre_hooks or post_hooks or config.get('grants') or config.get('persist_docs') or config.get('contract').enforced %}
        {{ return(materialization_view_default()) }}
    {% endif %}
    {% set existing = load_cached_relation(this) %}
    {% call statement('main', auto_begin=false) %}
        {% if existing and not existing.is_view %} drop table {{ existing }}; {% endif %}
        create or replace view {{ this }} as (
            {{ compiled_code }}
        )
    {% endcall %}
    {{ return({'relations': [this.incorporate(type='view')]}) }}
{% endmaterialization %}
