columns:
  - {name: fuel, choices: {biomass: [生物质, 生物质发电]}}
