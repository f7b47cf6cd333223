equations: { S: L - b*S*I - mu*S, I: b*S*I - (g + mu)*I }
parameters: { L: 10, b: 0.0004, mu: 0.01, g: { value: 0.1, description: effectiveness of treatment } }
initial: { S: 990, I: 10 }
