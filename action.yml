name: Everlink
description: Checks the web links in Markdown files, and rescues the dead ones from web archives.
branding:
  icon: link
  color: purple

inputs:
  command:
    description: One of check, rescue, archive, copy and retry.
    default: check
  paths:
    description: The files and folders to work on, one on each line or with spaces between them.
    default: .
  fail-on:
    description: >-
      What fails a check: suspect (broken now), dead (broken in three checks) or never. With never,
      the other commands also pass when some of their links fail.
    default: dead
  exclude:
    description: Globs for the files to leave out, one on each line.
    default: ""
  max-time:
    description: Stop after this long, such as 20m. The next run goes on from there.
    default: ""
  args:
    description: More arguments, such as --content. Quote one that has spaces.
    default: ""
  working-directory:
    description: The folder to run in.
    default: .
  cache:
    description: Whether to keep Everlink's state between runs.
    default: "true"
  cache-key:
    description: The name of that state. Jobs that run side by side on different files each need their own.
    default: default
  ia-access-key:
    description: The access key for the Wayback Machine. Only archive and retry gain from it.
    default: ""
  ia-secret-key:
    description: The secret key for the Wayback Machine.
    default: ""
  perma-api-key:
    description: The key for Perma.cc.
    default: ""

outputs:
  exit-code:
    description: Everlink's exit code.
    value: ${{ steps.everlink.outputs.exit-code }}

runs:
  using: composite
  steps:
    - name: Build Everlink
      shell: bash
      env:
        EVERLINK_HOME: ${{ github.action_path }}
      run: |
        if ! node -e 'const [a, b] = process.versions.node.split("."); process.exit(a * 1000 + +b >= 20019 ? 0 : 1)'; then
          echo "::error::Everlink needs Node 20.19 or later. Add actions/setup-node before this step."
          exit 1
        fi
        cd "$EVERLINK_HOME"
        if [ ! -f dist/cli.js ]; then
          npm ci --include=dev --ignore-scripts --no-audit --no-fund
          node esbuild.config.mjs
        fi

    # A cache entry cannot be changed, so each use saves a new one. A job that uses the action again
    # has newer state than any entry, and restores nothing.
    - name: Name the cache entry
      id: entry
      shell: bash
      env:
        CACHE_KEY: ${{ inputs.cache-key }}
      run: |
        echo "id=$GITHUB_RUN_ID-$GITHUB_RUN_ATTEMPT-$RANDOM$RANDOM" >> "$GITHUB_OUTPUT"
        used="$RUNNER_TEMP/everlink-cache-keys"
        if ! grep -qsxF -- "$CACHE_KEY" "$used"; then
          printf '%s\n' "$CACHE_KEY" >> "$used"
          echo "is-first=true" >> "$GITHUB_OUTPUT"
        fi

    # Only the stores end in .jsonl, so neither a lock nor a settings file is ever cached.
    - name: Restore the state
      if: inputs.cache == 'true' && steps.entry.outputs.is-first == 'true'
      uses: actions/cache/restore@v6
      with:
        path: "**/.everlink/*.jsonl"
        key: everlink:${{ inputs.cache-key }}:${{ steps.entry.outputs.id }}
        restore-keys: "everlink:${{ inputs.cache-key }}:"

    - name: Run Everlink
      id: everlink
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        EVERLINK_HOME: ${{ github.action_path }}
        INPUT_COMMAND: ${{ inputs.command }}
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_EXCLUDE: ${{ inputs.exclude }}
        INPUT_MAX_TIME: ${{ inputs.max-time }}
        INPUT_ARGS: ${{ inputs.args }}
        IA_ACCESS_KEY_ID: ${{ inputs.ia-access-key || env.IA_ACCESS_KEY_ID }}
        IA_SECRET_ACCESS_KEY: ${{ inputs.ia-secret-key || env.IA_SECRET_ACCESS_KEY }}
        PERMA_API_KEY: ${{ inputs.perma-api-key || env.PERMA_API_KEY }}
      run: |
        args=("$INPUT_COMMAND" --format github)
        case "$INPUT_COMMAND" in
          check) args+=(--fail-on "$INPUT_FAIL_ON") ;;
          rescue | archive | copy | retry) ;;
          *) echo "::error::The command has to be check, rescue, archive, copy or retry."; exit 64 ;;
        esac
        if [ -n "$INPUT_MAX_TIME" ]; then args+=(--max-time "$INPUT_MAX_TIME"); fi
        while read -r glob; do
          if [ -n "$glob" ]; then args+=("--exclude=$glob"); fi
        done <<< "$INPUT_EXCLUDE"

        # xargs reads quotes as a shell does, but expands and runs nothing.
        words=$(xargs printf '%s\n' <<< "$INPUT_ARGS")
        while IFS= read -r word; do
          if [ -n "$word" ]; then args+=("$word"); fi
        done <<< "$words"

        args+=(--)
        while read -r line; do
          if [ -e "$line" ]; then paths=("$line"); else read -ra paths <<< "$line"; fi
          args+=("${paths[@]}")
        done <<< "$INPUT_PATHS"

        code=0
        node "$EVERLINK_HOME/dist/cli.js" "${args[@]}" || code=$?
        echo "exit-code=$code" >> "$GITHUB_OUTPUT"
        if [ -z "$(find "$GITHUB_WORKSPACE" -path '*/.everlink/*.jsonl' -print -quit 2> /dev/null)" ]; then
          echo "has-state=false" >> "$GITHUB_OUTPUT"
        fi
        if [[ "$INPUT_FAIL_ON" == never && "$INPUT_COMMAND" != check && "$code" == [12] ]]; then
          echo "::warning::Everlink could not do all of its work. The log above says why."
          exit 0
        fi
        exit "$code"

    # A link is dead only after three checks, so a check that fails has to be remembered too.
    # Saving no files at all would put a warning on the job.
    - name: Save the state
      if: >-
        always() && inputs.cache == 'true' && steps.everlink.outcome != 'skipped' &&
        steps.everlink.outputs.has-state != 'false'
      uses: actions/cache/save@v6
      with:
        path: "**/.everlink/*.jsonl"
        key: everlink:${{ inputs.cache-key }}:${{ steps.entry.outputs.id }}
