{{ union_of(['int_green_generator_lines', 'int_green_buyer_lines']) }}
