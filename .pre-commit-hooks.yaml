# `pentaglot` must be on the PATH: pre-commit cannot build one package of a Cargo workspace.
- id: pentaglot-check
  name: pentaglot check
  description: Finds mistakes in plate scripts, RegTracks, NGLess, MPilot and checktestdata
  entry: pentaglot check --format concise
  language: system
  files: (?i)(\.(plate|track|ngl|ngless|mpt|eem|ctd)|(^|/)pentaglot\.toml)$
- id: pentaglot-fmt
  name: pentaglot fmt
  description: Formats plate scripts, RegTracks, NGLess, MPilot and checktestdata
  entry: pentaglot fmt
  language: system
  files: (?i)\.(plate|track|ngl|ngless|mpt|eem|ctd)$
