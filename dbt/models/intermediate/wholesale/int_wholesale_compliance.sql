select {{ compliance_check('none', 'once', 'null', 'null', 'null', 'none', 'null', 'null', participant_id='null') }} where false
