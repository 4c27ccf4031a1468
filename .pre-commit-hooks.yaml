- id: everlink
  name: everlink
  description: Fails when a web link in a changed Markdown file is broken.
  language: node
  # The last of two equal options counts, so a user's `args` can change these.
  entry: everlink check --fail-on suspect --max-time 1m --allow-offline --force-exclude --per-vault
  files: \.(md|markdown|mdx|qmd|Rmd|canvas)$
  # One process at a time can hold the state, and it asks each site at a polite pace.
  require_serial: true
