-- One row per kind of cell, cell that a labor mart might publish, and firm in it, for disclosure
-- control. A firm's number serves as its firm_id. Rows, workers and firms are always counted as
-- they are in the data. In a weighted statistic, a firm's amount is its weight.
{{ config(materialized='plain_view') }}

{% for name in ['descriptive', 'stayer', 'variance', 'move', 'equilibrium', 'filer'] %}
    select
        *,
        '{{ name }}' as listing
    from {{ ref('int_labor_' ~ name ~ '_cells_listed') }}
    {{ 'union all' if not loop.last }}
{% endfor %}
