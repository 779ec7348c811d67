select {{ statement_line('null', 'null', 'null', 'null', participant_id='null', month='null') }} where false
