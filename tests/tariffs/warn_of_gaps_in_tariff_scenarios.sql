{{ config(severity='warn') }}

-- Another test warns of the input-output tables, which other subjects use too.
select notice as problem from {{ ref('tariffs_notices') }}
where estimate != 'input_output'
