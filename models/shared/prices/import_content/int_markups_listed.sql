-- One row per assumption about markups: they stay constant in dollars, or in percent.
{{ config(materialized='plain_view') }}

select unnest(['constant_dollar', 'constant_percent']) as markup
