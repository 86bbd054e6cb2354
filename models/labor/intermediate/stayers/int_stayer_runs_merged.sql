-- One row per worker and unbroken run of years as a stayer, with overlapping spells merged. If
-- labor_stayer_years is under eight, spells are too short for estimating pass-through, but they
-- still count here.
with

spells as (select * from {{ ref('int_stayer_spells_paid') }}),

firms as (
    select * from {{ ref('int_stayer_firms_judged') }}
    where {{ kept_but_for('short_spells') }}
),

edges as (
    select
        worker_id,
        first_year,
        last_year,
        coalesce(first_year > lag(last_year) over career, true) as opens,
        coalesce(last_year < lead(first_year) over career, true) as closes,
        worker_key
    from spells
    semi join firms using (firm_id, first_year)
    window career as (partition by worker_key order by first_year)
),

runs as (
    select
        worker_id,
        first_year,
        opens,
        if(closes, last_year, lead(last_year) over (partition by worker_key order by first_year))
            as last_year,
        worker_key
    from edges
    where opens or closes
)

select * exclude (opens) from runs
where opens
