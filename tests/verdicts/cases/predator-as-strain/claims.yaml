- id: r0
  quantity: R0
  printed: "0.3333"
