{{ union_of(['int_volume_compliance', 'int_contract_compliance', 'int_standing_compliance']) }}
