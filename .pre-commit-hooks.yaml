- id: git-footer
  name: git-footer
  description: Runs a rules module on the commit message.
  language: node
  entry: git-footer hook
  args: [--rules, commit-rules.ts, commit-msg]
  stages: [commit-msg]
  # Without this, pre-commit hides the warnings of a commit that passes.
  verbose: true
