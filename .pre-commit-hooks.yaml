# pre-commit can build only a package at the top of a repository, so setpm must be on PATH.
- id: setpm
  name: new copies of code
  description: Fails if there is copied code that the baseline has not accepted.
  language: system
  entry: setpm clones
  args: [--baseline, .setpm-baseline, .]
  # A new copy's original is seldom among the changed files.
  pass_filenames: false
  types_or: [c, c++, c#, go, java, javascript, jsx, python, rust, ts, tsx]
