-- One row per variant that is asked for, with its effort and the observables that it lacks. The
-- model needs consumer prices, spending and the policy rate, before and after constraints may bind.
-- A variant also needs its own series. Any other observable may be missing.
with

long_enough as (
    select observable
    from {{ ref('int_constraint_observables_demeaned') }}
    group by observable
    having
        count_if(t < {{ quarter_of('constraints_first_binding') }})
        >= {{ threshold('quarters_before_binding') }}
        and max(t) >= {{ quarter_of('constraints_first_binding') }}
),

present as (select coalesce(list(observable), []) as names from long_enough),

named as (select {{ var('constraints_variants') }}::varchar[] as names),

chosen as (
    select
        replace(
            '{{ var("constraints_effort") }}', 'auto', if(origin = 'sample', 'quick', 'adaptive')
        ) as effort
    from {{ source('meta', 'build') }}
)

select
    variants.variant,
    variants.description,
    variants.slack_prior,
    {{ quarter_of('constraints_first_binding') }} - variants.quarters_earlier as first_binding,
    efforts.* exclude (is_baseline),
    if(variants.variant = 'baseline', ends.last_t, ends.paper_last_t) as last_t,
    list_filter(
        {{ required_observables() }}
        || coalesce(string_split(variants.needs, ' '), []),
        lambda name: name not in present.names
    ) as lacks
from {{ ref('constraint_variants') }} as variants
cross join chosen
inner join {{ ref('constraint_efforts') }} as efforts
    on
        chosen.effort = efforts.effort
        and efforts.is_baseline = (variants.variant in ('baseline', 'paper_sample'))
cross join present
cross join named
cross join {{ ref('int_constraint_samples_ended') }} as ends
where
    if(
        len(named.names) > 0,
        variants.variant in named.names,
        if(
            variants.variant = 'paper_sample',
            ends.last_t > ends.paper_last_t,
            efforts.is_baseline or efforts.effort = 'full'
            or (efforts.is_adaptive and variants.is_default)
        )
    )
