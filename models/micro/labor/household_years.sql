select * exclude (worker_key) from {{ ref('int_tax_households_taxed') }}
