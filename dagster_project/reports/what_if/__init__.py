"""Settling again on other assumptions, apart from the real workspace."""
