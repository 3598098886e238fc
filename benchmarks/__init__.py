"""Time this package beside the tools that users have today: ``python -m benchmarks --help``."""
