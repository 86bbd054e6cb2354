{#
    A condition that lets a large `cached` model be built a range of `column` at a time, so that it
    fits in memory. The column is an integer that is never null, and the model's rows for one value
    of it must not depend on those of another. Unsliced, as on Spark, the condition is just true.
    `bytes_per_row` is the memory that the model takes for each row of its largest input.
#}
{% macro in_slice(column, bytes_per_row) -%}
    (true /* slice: {{ column }} {{ bytes_per_row }} */)
{%- endmacro %}
