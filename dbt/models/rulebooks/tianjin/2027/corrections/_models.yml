models:
  - name: int_tianjin_late_corrections
    description: One row for each participant and month whose energy was corrected after the look-back period.
  - name: int_tianjin_correction_lines
    description: The lines of late corrections.
  - name: int_tianjin_correction_findings
    description: Late corrections without an agency price.
