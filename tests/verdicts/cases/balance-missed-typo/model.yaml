equations: { S: -beta*S*I/N, I: beta*I*I/N - gamma*I, R: gamma*I }
parameters: { beta: 0.2, gamma: 0.1, N: 1000 }
initial: { S: 990, I: 10, R: 0 }
