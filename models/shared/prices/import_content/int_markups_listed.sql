{{ config(materialized='plain_view') }}

select unnest(['constant_dollar', 'constant_percent']) as markup
