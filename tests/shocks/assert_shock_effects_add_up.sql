-- Every split sums to its total, and a tariff's direct and indirect parts are the tariff marts'.
with

totals as (select * from {{ ref('shock_totals') }}),

sums as (
    {% for split in ['shock_by_category', 'shock_by_commodity', 'shock_by_row', 'shock_chains'] %}
        select
            {{ shock_key() }},
            '{{ split }}' as split,
            sum(total_pp) as total_pp
        from {{ ref(split) }}
        group by all
        union all
    {% endfor %}
    select
        totals.scenario,
        totals.economy,
        totals.source,
        totals.year,
        totals.markup,
        'tariff_totals' as split,
        tariffs.total_pp + totals.distribution_pp as total_pp
    from {{ ref('tariff_totals') }} as tariffs
    inner join totals using (scenario, markup)
)

select sums.*
from sums
inner join totals using ({{ shock_key() }})
where abs(sums.total_pp - totals.total_pp) > 1e-9 * (1 + abs(totals.total_pp))
