{# The columns of each part that a rulebook can give. docs/rulebooks.md says what they mean. #}
{% macro part_shape(part) -%}
    {%- set mwh, price, yuan, rate = 'decimal(18, 3)', 'decimal(18, 3)', 'decimal(18, 2)', 'decimal(18, 6)' -%}
    {{ return({
        'lines': {
            'participant_id': 'string', 'month': 'date', 'line_type': 'string', 'reference': 'string', 'mwh': mwh,
            'price_yuan_per_mwh': price, 'amount_yuan': yuan, 'rule': 'string', 'formula': 'string',
            'interpretations': 'string', 'source_file': 'string', 'source_line': 'integer',
        },
        'findings': {
            'severity': 'string', 'code': 'string', 'message': 'string', 'file': 'string', 'line': 'integer',
            'participant_id': 'string', 'meter_id': 'string', 'month': 'date',
        },
        'compliance': {
            'check_code': 'string', 'participant_id': 'string', 'reference': 'string', 'period': 'string',
            'period_start': 'date', 'limit_value': rate, 'actual_value': rate, 'unit': 'string', 'passed': 'boolean',
            'rule': 'string', 'source_file': 'string', 'source_line': 'integer',
        },
        'labels': {
            'kind': 'string', 'code': 'string', 'label_en': 'string', 'label_zh': 'string', 'detail_en': 'string',
            'detail_zh': 'string', 'line_group': 'string',
        },
        'links': {'step': 'string', 'from_id': 'string', 'from_month': 'date', 'to_id': 'string', 'to_month': 'date'},
        'pools': {
            'line_type': 'string', 'line_month': 'date', 'member_id': 'string', 'member_month': 'date',
            'has_share': 'boolean',
        },
        'exchange_only': {
            'participant_id': 'string', 'month': 'date', 'line_type': 'string', 'blocker_code': 'string',
        },
        'sources': {
            'participant_id': 'string', 'month': 'date', 'input': 'string', 'reference': 'string', 'figures': 'string',
            'source_file': 'string', 'first_line': 'bigint', 'last_line': 'bigint', 'row_count': 'bigint',
        },
        'wholesale_months': {
            'participant_id': 'string', 'month': 'date', 'market': 'string', 'contract_mwh': mwh, 'metered_mwh': mwh,
            'exempt_mwh': mwh, 'deviation_mwh': mwh, 'deviation_rate': rate, 'auction_price_yuan_per_mwh': price,
            'average_price_yuan_per_mwh': price, 'contract_yuan': yuan, 'exempt_yuan': yuan, 'deviation_yuan': yuan,
            'extra_cost_yuan': yuan, 'total_yuan': yuan,
        },
        'generator_months': {
            'participant_id': 'string', 'month': 'date', 'market': 'string', 'contract_mwh': mwh, 'metered_mwh': mwh,
            'deviation_mwh': mwh, 'auction_price_yuan_per_mwh': price, 'contract_yuan': yuan, 'deviation_yuan': yuan,
        },
        'retail_months': {
            'participant_id': 'string', 'month': 'date', 'retailer_id': 'string', 'package': 'string',
            'contract_mwh': mwh, 'metered_mwh': mwh, 'green_mwh': mwh, 'exempt_mwh': mwh, 'deviation_mwh': mwh,
            'price_yuan_per_mwh': price, 'energy_yuan': yuan, 'deviation_yuan': yuan, 'certificates': 'decimal(18, 0)',
            'certificate_yuan': yuan, 'other_yuan': yuan, 'rests_on': 'string',
        },
        'flat_prices': {'participant_id': 'string', 'month': 'date', 'flat_price_yuan_per_mwh': price},
        'period_prices': {'participant_id': 'string', 'month': 'date', 'period': 'string', 'price_yuan_per_mwh': price},
        'floating_charges': {
            'participant_id': 'string', 'month': 'date', 'reference': 'string', 'mwh': mwh, 'price_yuan_per_mwh': price,
        },
        'exported_energy': {'participant_id': 'string', 'month': 'date', 'mwh': mwh},
        'reserved_energy': {'participant_id': 'string', 'month': 'date', 'mwh': mwh},
        'projections': {
            'participant_id': 'string', 'day': 'date', 'month': 'date', 'market': 'string', 'is_latest': 'boolean',
            'meter_count': 'integer', 'reporting_meter_count': 'integer', 'energy_basis': 'string',
            'energy_to_date_mwh': mwh, 'contract_mwh': mwh, 'projected_mwh': mwh, 'projected_exempt_mwh': mwh,
            'projected_deviation_mwh': mwh, 'projected_deviation_rate': rate, 'band': 'integer',
            'price_basis': 'string', 'projected_deviation_yuan': yuan, 'projected_extra_cost_yuan': yuan,
            'trade_to_first_band_mwh': mwh,
        },
        'alternatives': {
            'participant_id': 'string', 'month': 'date', 'line_type': 'string', 'deviation_bands': 'string',
            'deviation_price': 'string', 'fund_sign': 'string', 'is_chosen': 'boolean', 'mwh': mwh, 'amount_yuan': yuan,
        },
    }['lines' if part == 'bill_lines' else part]) }}
{%- endmacro %}
