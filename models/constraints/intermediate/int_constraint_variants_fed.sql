-- One row per variant, observable that its model reads, and quarter. The estimators read only this,
-- so a change to other series or to later quarters does not run a variant again.
select demeaned.*
from {{ ref('int_constraint_variants_demeaned') }} as demeaned
inner join {{ ref('constraint_variants') }} as variants on demeaned.variant = variants.variant
where list_contains(
    {{ baseline_observables() }} || coalesce(string_split(variants.needs, ' '), []),
    demeaned.observable
)
