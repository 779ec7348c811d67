"""What the product does when an input is lost or spoilt, on the random markets of tests/oracle."""
