equations:
  S: Lambda - beta*S*I - mu*S
  I: beta*S*I - (gamma + mu)*I
  R0: gamma*I - mu*R0
parameters: { Lambda: 10, beta: 0.0005, mu: 0.01, gamma: 0.1 }
initial: { S: 990, I: 10, R0: 0 }
uncertainty: { samples: 100 }
