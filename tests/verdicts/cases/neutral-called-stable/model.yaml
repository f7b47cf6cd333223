equations:
  S: -beta*S*I
  I: beta*S*I - g*I
  H: g*I - m*H
parameters: { beta: 1e-7, g: 0.25, m: 0.1 }
initial: { S: 5000000, I: 4, H: 0 }
