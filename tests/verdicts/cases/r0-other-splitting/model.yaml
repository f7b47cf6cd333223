equations:
  S: L - beta*S*I - mu*S
  E: beta*S*I - (k + mu)*E
  I: k*E - (g + mu)*I
parameters: { L: 1, beta: 0.01, mu: 0.01, g: 0.2, k: 0.3 }
initial: { S: 90, E: 0, I: 10 }
