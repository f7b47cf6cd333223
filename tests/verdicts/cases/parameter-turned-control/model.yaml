equations:
  S: L - (1 - m)*beta*S*I - mu*S
  I: (1 - m)*beta*S*I - (g + mu)*I
parameters: { L: 1, beta: 0.01, mu: 0.01, g: 0.2, m: 0.3, c: 10 }
initial: { S: 90, I: 10 }
control:
  controls: { u: { min: 0, max: 1 } }
  definitions: { m: u }
  minimize: I + c*m^2/2
  horizon: 20
