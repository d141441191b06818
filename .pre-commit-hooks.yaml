- id: heffter-tex-check
  name: check Heffter arrays
  description: Verify every Heffter array printed in the files.
  # A commit may touch only files that print no array.
  entry: heffter-tex check --allow-empty --whole-paper
  language: python
  require_serial: true
  files: \.(tex|sty|md|qmd|[Rr]md|toml)$
- id: heffter-tex-sync
  name: refresh heffter-tex regions
  description: Rewrite the generated regions of the files, and those that are made from them.
  entry: heffter-tex sync --dependents
  language: python
  require_serial: true
  files: \.(tex|md|qmd|[Rr]md|typ|toml|json|csv|tsv|txt)$
