definitions: { N: S + E + I + R, death: 0.03 + 0.0001*N }
equations:
  { S: b*N - beta*S*I/N - death*S + w*R, E: beta*S*I/N - k*E - death*E, I: k*E - g*I - death*I, R: g*I - w*R - death*R }
parameters: { b: 0.13, beta: 1, k: 0.2, g: 0.1, w: 0.01 }
initial: { S: 990, E: 0, I: 10, R: 0 }
