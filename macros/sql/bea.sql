{# The summary and the detail table of one BEA feed as one relation, with a column `level`. #}
{% macro both_levels(summary, detail) -%}
    (
        select 'summary' as level, * from {{ summary }}
        union all
        select 'detail' as level, * from {{ detail }}
    )
{%- endmacro %}


{# Final uses and value added get the same code at both levels: F01000 is F010, V00100 is V001. #}
{% macro stage_bea_matrix(summary, detail) -%}
    select
        level,
        year,
        if(row_kind = 'value_added', left(row_code, 4), row_code) as row_code,
        row_name,
        row_kind,
        if(column_kind = 'final_use', left(column_code, 4), column_code) as column_code,
        column_name,
        column_kind,
        value_musd,
        path
    from {{ both_levels(summary, detail) }}
{%- endmacro %}


{# BEA rounds each cell to a million dollars, so this many cells can miss their total by no more. #}
{% macro rounding_musd(cell_count) -%}
    0.5 * ({{ cell_count }} + 1)
{%- endmacro %}


{# A name without case, spaces or punctuation. #}
{% macro name_key(name) -%}
    regexp_replace(lower({{ name }}), '[^a-z]', '', 'g')
{%- endmacro %}


{# A PCE category's name without what varies between releases: case, punctuation and brackets. #}
{% macro category_key(name) -%}
    regexp_replace(lower({{ name }}), '\(.*?\)|[^a-z]', '', 'g')
{%- endmacro %}
