{{ stage_bea_matrix(ref('raw_bea_imports_summary'), ref('raw_bea_imports_detail')) }}
