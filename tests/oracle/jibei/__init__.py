"""Jibei's 2026 plan in exact fractions, written from the text and docs/rules/jibei.md."""
