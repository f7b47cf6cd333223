equations: { S: -beta*S*I/N - v*N, I: beta*S*I/N - g*I, R: g*I + v*N }
parameters: { beta: 0.2, g: 0.08, v: 0.001, N: 1000 }
initial: { S: 999, I: 1, R: 0 }
until: 200
