equations:
  s: b*(1 - s) - beta*s*i + g*i + d*s*i
  i: beta*s*i - (g + b + d)*i + d*i^2
units: { states: proportion }
parameters: { b: 0.3, beta: 2, g: 0.2, d: 0.1 }
initial: { s: 0.9, i: 0.1 }
