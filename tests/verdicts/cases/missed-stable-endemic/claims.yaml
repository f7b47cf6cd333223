- id: endemic-value
  quantity: endemic.Ih
  printed: "26.37"
