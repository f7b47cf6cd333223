format: 1
title: Host-vector model with Chitnis's biting rate, written as the paper writes it
definitions:
  N_h: S_h + I_h
  N_v: S_v + I_v
  lambda_h: a*c*N_v/(a*N_v + c*N_h)*b_h*I_v/N_v
  lambda_v: a*c*N_h/(a*N_v + c*N_h)*b_v*I_h/N_h
equations:
  S_h: mu_h*H - lambda_h*S_h + gamma*I_h - mu_h*S_h
  I_h: lambda_h*S_h - (gamma + mu_h)*I_h
  S_v: r*N_v - lambda_v*S_v - (mu_v + k*N_v)*S_v
  I_v: lambda_v*S_v - (mu_v + k*N_v)*I_v
parameters: { mu_h: 0.001, mu_v: 0.1, H: 1000, gamma: 0.1, a: 0.5, c: 20, b_h: 0.3, b_v: 0.03, r: 0.2, k: 0.00002 }
initial:
  start: { S_h: 990, I_h: 10, S_v: 5000, I_v: 0 }
