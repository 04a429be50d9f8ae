# pre-commit builds and installs Pentaglot as pip does, from pyproject.toml.

# A script depends on inventories, data and settings of any name, and a deleted file is never
# passed to a hook. So this one checks the whole repository, whatever changed.
- id: pentaglot-check
  name: pentaglot check
  description: Finds mistakes in plate scripts, RegTracks, NGLess, MPilot and checktestdata
  entry: pentaglot check --format concise
  language: python
  always_run: true
  pass_filenames: false
- id: pentaglot-validate
  name: pentaglot validate
  description: Runs each problem's checktestdata validators on all its data
  entry: pentaglot validate
  args: [.]
  language: python
  files: (?i)(^|/)(\w*validators/.*\.ctd|data/.*\.(in|ans)|(problem|testdata|test_group)\.yaml)$
  pass_filenames: false
- id: pentaglot-fmt
  name: pentaglot fmt
  description: Formats plate scripts, RegTracks, NGLess, MPilot and checktestdata
  entry: pentaglot fmt
  language: python
  files: (?i)\.(plate|track|ngl|ngless|mpt|eem|ctd)$
