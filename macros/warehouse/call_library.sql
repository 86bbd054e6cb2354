{# Run one of the ACTIONS of passthrough.warehouse.plugin, and stop with its message if it fails. #}
{% macro call_library(action, arguments={}) %}
    {% set query = "select passthrough('" ~ action ~ "', '" ~ tojson(arguments) | replace("'", "''") ~ "')" %}
    {% set reply = fromjson(run_query(query)[0][0]) %}
    {% if 'error' in reply %}
        {% do exceptions.raise_database_error(reply['error']) %}
    {% endif %}
    {{ return(reply['result']) }}
{% endmacro %}
