equations:
  X: L - b*X*I - c*X*S_2 - mu*X
  I: b*X*I - (g + mu)*I
  S_2: c*X*S_2 - (g + mu)*S_2
parameters: { L: 10, b: 0.0001, c: 0.0004, g: 0.1, mu: 0.01 }
initial: { X: 900, I: 10, S_2: 10 }
