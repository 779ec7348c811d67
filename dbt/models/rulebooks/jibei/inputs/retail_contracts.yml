columns:
  - name: package
    choices: {fixed_price: [固定零售价], fixed_fee: [固定服务价], fixed_spread: [市场联动价]}
  - {name: price, aliases: [平段电价, 平段价格]}
  - {name: sharp_mwh, type: mwh, optional: true, min: 0, article: Jibei 五3, description: "The agreed volume in sharp hours. If any period is given, the five sum to `contract_mwh`.", aliases: [尖峰电量, 尖电量]}
  - {name: peak_mwh, type: mwh, optional: true, min: 0, description: The agreed volume in peak hours., aliases: [高峰电量, 峰电量, 峰段电量]}
  - {name: flat_mwh, type: mwh, optional: true, min: 0, description: The agreed volume in flat hours., aliases: [平段电量, 平电量]}
  - {name: valley_mwh, type: mwh, optional: true, min: 0, description: The agreed volume in valley hours., aliases: [低谷电量, 谷电量, 谷段电量]}
  - {name: deep_valley_mwh, type: mwh, optional: true, min: 0, description: The agreed volume in deep-valley hours., aliases: [深谷电量, 深谷段电量]}
