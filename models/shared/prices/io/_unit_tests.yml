unit_tests:
  - name: blocks_are_shared_by_gross_value_or_else_by_size
    description: Block (A, X) has cells that cancel; block (A, Y) is empty in the benchmark.
    model: int_io_blocks_shared
    given:
      - input: ref('int_io_flows_published')
        format: csv
        rows: |
          level,year,flow,row_kind,row_code,column_kind,column_code,value_musd
          detail,2012,f,commodity,a1,industry,x1,30
          detail,2012,f,commodity,a2,industry,x1,-10
          summary,2013,f,commodity,A,industry,X,25
          summary,2013,f,commodity,A,industry,Y,8
      - input: ref('int_io_codes_grouped')
        format: csv
        rows: |
          kind,code,summary_code,size_share
          commodity,a1,A,0.875
          commodity,a2,A,0.125
          industry,x1,X,1
          industry,y1,Y,1
    expect:
      rows:
        - {row_code: a1, column_code: x1, benchmark_year: 2012, share: 0.75, offset_musd: 15}
        - {row_code: a2, column_code: x1, benchmark_year: 2012, share: 0.25, offset_musd: -15}
        - {row_code: a1, column_code: y1, benchmark_year: null, share: 0.875, offset_musd: 0}
        - {row_code: a2, column_code: y1, benchmark_year: null, share: 0.125, offset_musd: 0}

  - name: shares_are_linear_between_benchmarks_and_flat_outside
    description: Cell a2 is zero in 2016, so it fades out; 2012 is a benchmark and is left as published.
    model: int_io_flows_interpolated
    given:
      - input: ref('int_io_flows_published')
        format: csv
        rows: |
          level,year,flow,row_code,column_kind,column_code,value_musd
          summary,2010,f,A,industry,X,40
          summary,2012,f,A,industry,X,60
          summary,2013,f,A,industry,X,80
          summary,2020,f,A,industry,X,100
      - input: ref('int_io_blocks_shared')
        format: csv
        rows: |
          flow,block_row,block_column,row_code,benchmark_year,previous_year,next_year,share,offset_musd
          f,A,X,a1,2012,,2016,0.5,4
          f,A,X,a2,2012,,2016,0.5,-4
          f,A,X,a1,2016,2012,,1,0
      - input: ref('int_io_years_classified')
        format: csv
        rows: |
          level,year,tables_basis
          detail,2010,interpolated
          detail,2012,published
          detail,2013,interpolated
          detail,2020,interpolated
    expect:
      format: csv
      rows: |
        year,row_code,value_musd
        2010,a1,24
        2010,a2,16
        2013,a1,53
        2013,a2,27
        2020,a1,100

  - name: detail_lines_meet_summary_lines_by_name
    description: By their nearest heading, whatever its spelling, and through a renaming.
    model: int_pce_lines_matched
    given:
      - input: ref('stg_bea__pce_bridge')
        format: sql
        rows: |
          select *, 2017 as year, 'bridge.xlsx' as path from (values
            ('summary', 5, 'Mens clothing (7)', ['Goods']),
            ('summary', 6, 'Telephone and fax', ['Goods']),
            ('detail', 5, 'Shirts', ['Goods', 'Men''s clothing']),
            ('detail', 9, 'Telephones', ['Goods']),
            ('detail', 10, 'Kites', ['Goods'])
          ) as rows (level, pce_line, pce_category, pce_parents)
      - input: ref('pce_category_renamings')
        rows:
          - {old_name: Telephone and fax, new_name: Telephones}
    expect:
      format: csv
      rows: |
        level,pce_line,summary_line
        summary,5,5
        summary,6,6
        detail,5,5
        detail,9,6
        detail,10,
