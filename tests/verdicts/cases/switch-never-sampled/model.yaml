equations:
  S: -if(t < 30, b, b/2)*S*I
  I: if(t < 30, b, b/2)*S*I - g*I
parameters: { b: 0.5, g: 0.1 }
initial: { S: 0.99, I: 0.01 }
