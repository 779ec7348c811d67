# The mechanism price (发改价格〔2025〕136号) settles beside whichever market a generator is in.
gives:
  labels: [mechanism_labels]
  lines: [int_mechanism_lines]
  findings: [int_mechanism_findings]
  links: [int_mechanism_links]
  sources: [int_mechanism_sources]
  reserved_energy: [int_mechanism_reserved_energy]
