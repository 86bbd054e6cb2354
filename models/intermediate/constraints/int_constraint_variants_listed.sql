-- The model needs consumer prices, spending and the policy rate, before and after constraints may
-- bind. A variant also needs its own series. Any other observable may be missing.
with

long_enough as (
    select observable
    from {{ ref('int_constraint_observables_demeaned') }}
    group by observable
    having
        count_if(t < {{ quarter_of('constraints_first_binding') }}) >= 20
        and max(t) >= {{ quarter_of('constraints_first_binding') }}
),

present as (select coalesce(list(observable), []) as names from long_enough),

named as (select {{ var('constraints_variants') }}::varchar[] as names)

select
    variants.variant,
    variants.description,
    efforts.* exclude (is_baseline),
    list_filter(
        ['goods_spending', 'services_spending', 'goods_inflation', 'services_inflation']
        || ['policy_rate'] || coalesce(string_split(variants.needs, ' '), []),
        lambda name: name not in present.names
    ) as lacks
from {{ ref('constraint_variants') }} as variants
inner join {{ ref('constraint_efforts') }} as efforts
    on
        efforts.effort = '{{ var("constraints_effort") }}'
        and efforts.is_baseline = (variants.variant = 'baseline')
cross join present
cross join named
where
    if(
        len(named.names) > 0,
        variants.variant in named.names,
        efforts.is_baseline or efforts.effort = 'full'
    )
