{% macro finish_build(results) %}
    {% if execute and flags.WHICH in ('build', 'run', 'test') %}
        {% do show_failing_rows(results) %}
        {% do record_steps(results) %}
        {% set obstacle = obstacle_to_publishing(results) %}
        {% if not obstacle %}
            {% do publish(results) %}
        {% elif flags.WHICH != 'test' %}
            {% do log('Nothing was published: ' ~ obstacle ~ '.', info=true) %}
        {% endif %}
        {% set failed = results | selectattr('status', 'in', ['error', 'fail']) | map(attribute='node.name') | list %}
        {% if flags.WHICH == 'build' and failed %}
            {% do call_library('mark_unfinished', {'failures': failed}) %}
        {% elif flags.WHICH == 'build' and not results | selectattr('status', '==', 'skipped') | list %}
            {% do call_library('mark_finished') %}
        {% endif %}
    {% endif %}
{% endmacro %}


{% macro record_steps(results) %}
    {% set built = {} %}
    {% for result in results if result.status == 'success' and result.node.resource_type in ('model', 'snapshot') %}
        {% do built.update({result.node.unique_id: describe_code(result.node.to_dict())}) %}
    {% endfor %}
    {% if built %}
        {% do call_library('finish', {'built': built}) %}
    {% endif %}
{% endmacro %}


{% macro obstacle_to_publishing(results) %}
    {% set arguments = invocation_args_dict %}
    {% if results | rejectattr('status', 'in', ['success', 'pass', 'warn', 'no-op']) | list %}
        {{ return('the build failed. What was published before is unchanged') }}
    {% elif flags.WHICH != 'build' or 'retry' in arguments.get('invocation_command', '').split() %}
        {{ return('only `dbt build` publishes') }}
    {% elif arguments.get('empty') or arguments.get('sample') %}
        {{ return('--empty and --sample leave rows out') }}
    {% elif not results | selectattr('node.schema', '==', 'marts') | selectattr('node.resource_type', '==', 'model') | list %}
        {{ return('no mart was selected') }}
    {% endif %}
    {{ return(none) }}
{% endmacro %}


{% macro show_failing_rows(results) %}
    {% for result in results if result.node.resource_type == 'test' and result.status in ('fail', 'warn') %}
        {% do log(result.node.name ~ ':', info=true) %}
        {% for row in call_library('failing_rows', {'sql': result.node.compiled_code}) %}
            {% do log('  ' ~ row, info=true) %}
        {% endfor %}
    {% endfor %}
{% endmacro %}
