- id: r0
  quantity: R0
  printed: "1.200"
- id: dfe
  quantity: diseaseFree.X
  printed: "80"
- id: count
  quantity: endemic.count
  printed: "1"
