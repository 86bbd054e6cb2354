-- One row per kind of cell, cell and firm, for the decompositions, their classes and their
-- regressions. A row with n_firms stands for a term's smaller firms together.
{% set weight = weight_column(ref('int_labor_firms_counted')) %}

with

sampled as not materialized (
    select
        * rename (firm_number as firm_id, n_obs as n_rows),
        {{ weight or 'null' }}::double as amount
    from {{ ref('int_labor_firms_counted') }}
),

memberships as (
    select * rename (firm_number as firm_id) from {{ ref('int_labor_firms_classed') }}
    where n_classes = {{ var('labor_classes') }}
),

decomposed as (
    select
        period,
        'samples' as kind,
        {{ cell_name(['period', 'sample']) }} as cell,
        'variance' as universe,
        (sample = 'connected')::integer as priority,
        true as may_coarsen,
        firm_id,
        n_rows,
        amount,
        sum(n_effects) over (partition by period, sample)::bigint as n_parameters
    from sampled
    where sample in ('connected', 'leave_out')
),

only_counted as (
    select
        period,
        'samples' as kind,
        {{ cell_name(['period', 'sample']) }} as cell,
        firm_id,
        n_rows
    from sampled
    where sample in ('full', 'enough_movers')
),

-- All of a group's estimators rest on the same rows, so they share one cell.
groups as (
    select
        period,
        'groups' as kind,
        {{ cell_name(['period', 'dimension', 'subgroup']) }} as cell,
        'variance' as universe,
        2 as priority,
        true as may_coarsen,
        number as firm_id,
        n_obs as n_rows,
        weight as amount,
        max(n_workers + n_firms) over (partition by period, dimension, subgroup) as n_parameters
    from {{ ref('est_group_variance') }}
    qualify number is not null
),

-- Of two floors that hardly differ, one is withheld. Beside another sample, it may be rounded.
floors as (
    select
        period,
        unnest(['floors', 'floor steps']) as kind,
        {{ cell_name(['period', 'floor_usd']) }} as cell,
        unnest(['variance', 'floors ' || period]) as universe,
        if(floor_usd = {{ var('labor_earnings_floor') }}, 3, 4) as priority,
        unnest([true, false]) as may_coarsen,
        firm_number as firm_id,
        n_obs as n_rows,
        weight as amount
    from {{ ref('est_floor_fits') }}
    where firm_number is not null
),

-- Net pay has mean zero over the full sample, which is as good as a published total.
all_classes as (
    select
        period,
        'classes' as kind,
        period as cell,
        'mean pay ' || period as universe,
        0 as priority,
        firm_id,
        n_rows,
        amount
    from sampled
    where sample = 'full'
),

classes as (
    select
        period,
        'classes' as kind,
        {{ cell_name(['period', 'memberships.firm_class']) }} as cell,
        'mean pay ' || period as universe,
        1 as priority,
        firm_id,
        sampled.n_rows,
        sampled.amount
    from sampled
    inner join memberships using (period, sample, firm_id)
    where sampled.sample = 'connected'
),

controls as (
    select
        period,
        'controls' as kind,
        {{ cell_name(['period', 'sample', 'term']) }} as cell,
        number as firm_id,
        n_obs as n_rows,
        weight as amount,
        n_firms
    from {{ ref('est_labor_joint') }}
    where kind = 'support'
),

covariates as (
    select
        period,
        'covariates' as kind,
        {{ cell_name(['period', 'term']) }} as cell,
        number as firm_id,
        n_obs as n_rows,
        weight as amount,
        n_firms
    from {{ ref('est_labor_joint') }} as joint
    where joint.kind = 'covariate'
),

cells as (
    {{ with_fewest_workers([
        'decomposed', 'only_counted', 'groups', 'floors', 'all_classes', 'classes', 'controls',
        'covariates',
    ]) }}
)

{{ list_cells('labor', ['cells']) }}
