equations:
  S: b*N - beta*S*I/N - mu*S
  I: beta*S*I/N - (mu + a + g)*I
  R: g*I - mu*R
  N: (b - mu)*N - a*I
parameters: { b: 0.02, mu: 0.02, beta: 0.5, a: 0.01, g: 0.1 }
initial: { S: 999, I: 1, R: 0, N: 1000 }
