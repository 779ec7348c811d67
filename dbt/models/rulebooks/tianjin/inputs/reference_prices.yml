columns:
  - name: kind
    choices:
      base: [基础价格, 基础电价, 偏差基础价格, P基础]
      agency: [代理购电价格, 代理购电电价, 电网代理购电价格]
