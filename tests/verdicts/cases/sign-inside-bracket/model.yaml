equations:
  S: L + (c - b)*S*I - mu*S
  I: -(c - b)*S*I - (g + mu)*I
parameters: { L: 10, b: 0.0004, c: 0.0001, g: 0.1, mu: 0.01 }
initial: { S: 990, I: 10 }
