-- One row per variant that can be estimated, observable and quarter, less the observable's mean
-- over that variant's own sample. Without energy, both sectors' prices give way to those that leave
-- it out, and spending stays as it is (section 5.1).
with chosen as (
    select
        variants.* exclude (description, path_draws, lacks, last_t),
        replace(observables.observable, '_less_energy_inflation', '_inflation') as observable,
        observables.t,
        observables.raw_value
    from {{ ref('int_constraint_variants_listed') }} as variants
    inner join {{ ref('int_constraint_observables_demeaned') }} as observables
        on
            if(
                variants.variant = 'no_energy',
                observables.observable not in ('goods_inflation', 'services_inflation'),
                not ends_with(observables.observable, '_less_energy_inflation')
            )
            and variants.last_t >= observables.t
    where len(variants.lacks) = 0
)

select
    * exclude (raw_value),
    {{ demeaned('in_series') }} as value
from chosen
window in_series as (partition by variant, observable)
