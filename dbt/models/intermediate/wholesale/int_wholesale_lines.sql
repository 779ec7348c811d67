{{ union_of(['int_contract_lines', 'int_deviation_lines', 'int_fund_lines', 'int_certificate_lines']) }}
