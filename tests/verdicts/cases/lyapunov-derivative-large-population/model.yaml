equations:
  S: -beta*S*(I + A)
  I: beta*S*(I + A) - g*I
  A: p*g*I - m*A
parameters: { beta: 1e-7, g: 0.25, m: 0.1, p: 0.5 }
initial: { S: 11000000, I: 4, A: 0 }
