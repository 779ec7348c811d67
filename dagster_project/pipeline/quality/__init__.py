"""Great Expectations suites on the inputs and the marts."""
