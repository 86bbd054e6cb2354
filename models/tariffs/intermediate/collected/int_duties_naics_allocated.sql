-- One row per NAICS code of the duties and commodity that takes a part of it.
{{ allocate_naics(ref('int_duties_summed')) }}
