- id: r0-formula
  quantity: R0
  formula: (beta*Lambda/mu + q*b)/(mu + gamma + d)
- id: r0-value
  quantity: R0
  printed: "2.900"
