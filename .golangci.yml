version: "2"

linters:
  default: standard
  enable:
    - copyloopvar
    - durationcheck
    - errorlint
    - gocritic
    - intrange
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - usetesting
  settings:
    errcheck:
      exclude-functions: # these return a notice, so that a remedy can be added to it
        - (*github.com/paretopack/paretopack/internal/base/message.Message).Advise
        - (*github.com/paretopack/paretopack/internal/base/message.Message).Aside
        - (*github.com/paretopack/paretopack/internal/base/message.Message).Ask
        - (*github.com/paretopack/paretopack/internal/base/message.Message).Offer
        - (*github.com/paretopack/paretopack/internal/files/table.Table).notice
        - (*github.com/paretopack/paretopack/instance.Instance).notice
        - (*github.com/paretopack/paretopack/internal/study/binning.builder).notice
    gocritic:
      disabled-checks:
        - badCond # it takes a == b && a == c for a mistake
    nolintlint:
      require-explanation: true
      require-specific: true
    staticcheck: # revive checks names and comments, and an error may open with a field's name
      checks: [all, -ST1000, -ST1003, -ST1005, -ST1016, -ST1020, -ST1021, -ST1022]
    revive:
      rules:
        - name: context-as-argument
        - name: error-naming
        - name: error-return
        - name: exported
        - name: indent-error-flow
        - name: package-comments
        - name: receiver-naming
        - name: superfluous-else
        - name: unused-parameter
        - name: var-naming
  exclusions:
    rules:
      - path: internal/study/option/kinds.go # its methods are those of the interface Value
        linters: [revive]
        text: should have comment

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

run:
  allow-parallel-runners: true
