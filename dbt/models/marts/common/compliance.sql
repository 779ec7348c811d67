{{ union_of(['int_green_compliance', 'int_wholesale_compliance']) }}
