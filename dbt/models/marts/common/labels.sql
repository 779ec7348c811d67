{{ union_of(['common_labels', 'input_labels', 'green_labels', 'wholesale_labels', 'bills_labels', 'closing_labels']) }}
