-- Sums of products of growth in pay and value added, for fitting their joint process. Growth is
-- taken in years 3 to 7 of a spell, since its first and last years may be partial.
with

firms as (
    select * from {{ ref('int_stayer_firms_averaged') }}
    inner join {{ ref('int_stayer_windows_opened') }} using (firm_id, first_year)
),

growths as (
    select
        level,
        market,
        n_spells,
        {% for t in range(3, 8) %}
            pay_{{ t }} - pay_{{ t - 1 }} as w_{{ t }},
            value_added_{{ t }} - value_added_{{ t - 1 }} as y_{{ t }},
        {% endfor %}
        1 as one
    from {{ ref('int_stayer_paths_netted') }}
),

{% set names = ['one', 'y_3', 'y_4', 'y_5', 'y_6', 'y_7', 'w_3', 'w_4', 'w_5', 'w_6', 'w_7'] %}

between_firms as (
    select
        level,
        market,
        unnest([
            {% for p in range(11) %}
                {% for q in range(p, 11) %}
                    {
                        'first': '{{ names[p] }}',
                        'second': '{{ names[q] }}',
                        'total': sum(n_spells * {{ names[p] }} * {{ names[q] }})::double
                    }{{ ',' if p < 10 }}
                {% endfor %}
            {% endfor %}
        ], recursive := true)
    from growths
    group by level, market
),

within_firms as (
    select
        market,
        unnest([
            {% for p in range(3, 8) %}
                {% for q in range(p, 8) %}
                    {
                        'first': 'w_{{ p }}',
                        'second': 'w_{{ q }}',
                        'total': sum(n_spells * growth_covariance_{{ p }}_{{ q }})
                    }{{ ',' if p < 7 }}
                {% endfor %}
            {% endfor %}
        ], recursive := true)
    from firms
    group by market
),

both_parts as (
    select * from between_firms
    union all by name
    select
        *,
        unnest(['firm_only', 'firm']) as level
    from within_firms
)

select
    level,
    market,
    first,
    second,
    sum(total) as total
from both_parts
group by all
