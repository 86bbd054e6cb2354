-- One row per filer and year, under the original id.
select * exclude (worker_key) from (
    {{ with_ids('int_tax_filers_taxed', ['worker_id']) }}
)
