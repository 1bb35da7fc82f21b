"""OASIS Common Alerting Protocol alerts."""
