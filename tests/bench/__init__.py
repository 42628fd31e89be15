"""The benchmarks that scripts/bench runs. docs/performance.md explains each."""
