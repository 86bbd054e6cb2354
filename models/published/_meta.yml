sources:
  - name: meta
    description: What a build records about itself.
    tables:
      - name: inputs
        description: One row per feed and file behind the marts.
        columns:
          - name: feed
            description: The feed, which lands as table `raw.raw_<feed>`.
          - name: path
            description: The file's path inside the data folder.
          - name: sha256
            description: Checksum of the file's bytes.
          - name: row_count
            description: Rows read from it; for a matrix, cells.
          - &origin
            name: origin
            description: "`sample` for the simulated economy, `user` for the user's files."

      - name: coverage
        description: One row per mart, saying whether it was built and which inputs it went without.
        columns:
          - name: mart
            description: The table in schema `marts`.
          - name: subject
            description: Its subject; `all` for a table that the subjects share.
          - name: status
            description: "`built`, or `no input` if it is empty because files are absent."
          - *origin
          - name: missing_inputs
            description: The absent files that would add to it, by folder. Null if there are none.

      - name: freshness
        description: One row per subject and dated input, with how far the input runs.
        columns:
          - name: subject
            description: The subject that reads it.
          - name: input
            description: A feed, a series or family of series in `macro/` and `bls/`, or the rates of `us_policy`.
          - name: feed
            description: The feed that holds it, if any; see `inputs`.
          - name: last_period
            description: Its last year, quarter or month, as in 2024, 2025Q3 or 2025-10. For `us_policy`, its last day.
          - name: last_day
            description: The last day of that period.
          - name: is_required
            description: The subject's main result cannot run past this input.
          - name: is_limit
            description: It is the required input that ends first, so a later release would extend the subject.
          - name: age_days
            description: Days from `last_day` to the publication. `passthrough status` gives the policy's age today.

      - name: history
        description: >
          One row per headline and publication that changed it. Its latest row up to a time is what
          stood then. Headlines that rest on records of workers or firms are left out.
        columns:
          - &published_at
            name: published_at
            description: When it was published, in UTC.
          - &subject
            name: subject
            description: The headline's subject.
          - &headline
            name: name
            description: Its name in `marts.headlines`.
          - name: event
            description: "`new`, `changed`, or `gone` if it is no longer reported and so has no value."
          - name: finding
            description: The sentence, as it was published.
          - name: value
            description: Its main number.
          - name: low
            description: The lower end of its 95% interval, or of its range over choices.
          - name: high
            description: The upper end.
          - name: unit
            description: The unit of `value`.
          - name: period
            description: The period that it describes.
          - name: standing
            description: "`sound`, `doubtful` or `illustrative`."
          - name: caveat
            description: Why it was not sound.
          - name: previous_value
            description: The value that it replaced.
          - name: change
            description: "`value` less `previous_value`. Null if the unit or the economy is another."
          - name: changed_inputs
            description: The subject's files that differ from those of its last build. Null if that is not known.
          - name: changed_settings
            description: Likewise its vars, each with its old and new value.
          - name: changed_models
            description: Likewise its seeds and the study's own models, and ours if the version is the same.
          - name: passthrough_version
            description: The version of the package that published it.
          - name: previous_version
            description: The version that last built the subject before.
          - *origin

      - name: history_parts
        description: >
          One row per part of a change in the tariff headlines `us_policy`, `revenue` and
          `collected`. The parts of a row of `history` add up to its `change`.
        columns:
          - *published_at
          - *subject
          - *headline
          - name: part
            description: >
              `rates`, at the new weights; `weights`, which is all else, at the old rates; or for
              collected duties, `revisions` to the month that was the latest before.
          - name: program
            description: The program whose rates changed the effect on prices. Null for any other part.
          - name: change
            description: In the headline's unit.
          - *origin

      - name: build
        description: One row, on the build that wrote this database.
        columns:
          - *origin
          - name: format_version
            description: Version of the layout of the published files.
          - name: passthrough_version
            description: Version of the package.
          - name: built_at
            description: When it was published, in UTC.

      - name: model_sql
        description: >
          One row per model that `passthrough tariff` runs again, on a new scenario and the
          published marts, so that pricing is written once.
        columns:
          - name: model
            description: Its schema and name.
          - name: parents
            description: The models that it reads.
          - name: sql
            description: Its compiled query.

      - name: column_lineage
        description: >
          One row per column of a model behind the marts, and column of a parent that its value is
          computed from. Joins and filters do not count. Follow it recursively to reach the raw tables.
        columns:
          - name: model
            description: Its schema and name.
          - name: column_name
            description: The model's column.
          - name: parent
            description: The schema and name of a table that it reads. Null for a constant or a raw table.
          - name: parent_column
            description: The parent's column. Null for a Python model, which depends on the whole parent.
          - name: is_pooled
            description: Whether the query pools rows on the way, by keys that name no worker or firm.

      - name: unread_files
        description: One row per file of the data folder that no feed reads.
        columns:
          - name: path
            description: The file's path inside the data folder.
          - name: reason
            description: What it is, and what is needed instead, where that is known.
