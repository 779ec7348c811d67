sources:
  - name: inputs
    schema: inputs
    tables:
      - name: meter_days
        description: "Validated interval and register readings, summed by meter and day."
      - name: reading_sources
        description: "The files and lines behind each meter-month."
      - name: reading_gaps
        description: "Runs of missing intervals, and what was estimated for them."
      - name: rejected_readings
        description: "Readings that were refused."
      - name: input_files
        description: "Every input file, and what became of its rows."
      - name: input_findings
        description: "What reading and checking the inputs found."
      - name: billed_lines
        description: "The lines of received statements: a row for each line type that a printed line may mean."
