{{ config(materialized='plain_view') }}

with

matches as (select * from {{ ref('int_labor_pools_sampled') }}),

classes as (select * from {{ ref('est_firm_classes') }})

select
    matches.*,
    classes.n_classes,
    classes.firm_class
from matches
inner join classes using (period, firm_id)
where matches.sample = 'connected' or classes.n_classes = {{ var('labor_classes') }}
