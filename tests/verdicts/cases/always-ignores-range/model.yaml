equations:
  S: L - beta*S*I - (v + mu)*S
  V: v*S - e*beta*V*I - mu*V
  I: beta*(S + e*V)*I - (g + mu)*I
parameters:
  L: 1
  beta: 0.01
  mu: 0.01
  g: 0.2
  v: 0.02
  e: { value: 0.3, min: 0, max: 1 }
initial: { S: 90, V: 0, I: 10 }
