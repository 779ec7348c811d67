"""Any saved file to typed rows."""
