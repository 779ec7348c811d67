select {{ finding('warning', 'none', 'null') }} where false
