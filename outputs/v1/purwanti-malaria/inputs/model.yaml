format: 1
title: Malaria in humans and mosquitoes
citation:
  authors: [Retna Shely Purwanti, Mardlijah]
  title: Analisis Kestabilan dan Kontrol Optimal pada Model Dinamik Penyebaran Penyakit Malaria
transcription: model-transcribed from machine-extracted text, without the figures
notes:
  - Table 2 gives 30 and 40 for `u_1` and `u_2`, which lie between 0 and 1. They are read as the weights `C_1` and `C_2`.
  - Two values of Table 2 are broken across lines in the extracted text. They are read as 0.000011 and 0.003454.
  - Table 1 starts `I_H` at 20 and the account of Figure 3 at 10. The runs use 20, and 10 is the variant ten-infected.
  - The paper prints only the controlled system. The base model is that system with both controls at 0.

descriptions:
  S_H: susceptible humans
  E_H: exposed humans
  I_H: infected humans
  R_H: recovering humans
  S_V: susceptible mosquitoes
  E_V: exposed mosquitoes
  I_V: infected mosquitoes
units: {time: day}

definitions:
  N_H: S_H + E_H + I_H + R_H
equations:
  S_H: Pi_H + rho_H*R_H - sigma_V*beta_H*I_V*S_H/N_H - mu_H*S_H
  E_H: sigma_V*beta_H*I_V*S_H/N_H - (nu_H + mu_H)*E_H
  I_H: nu_H*E_H - (gamma_H + mu_H + delta_H)*I_H
  R_H: gamma_H*I_H - (rho_H + mu_H)*R_H
  S_V: Pi_V - sigma_V*(beta_V*I_H + beta_VH*R_H)*S_V/N_H - mu_V*S_V
  E_V: sigma_V*(beta_V*I_H + beta_VH*R_H)*S_V/N_H - (nu_V + mu_V)*E_V
  I_V: nu_V*E_V - mu_V*I_V
parameters: parameters.csv
initial: initial.csv
until: 100

control:
  controls:
    u_1: {min: 0, max: 1, description: insecticide}
    u_2: {min: 0, max: 1, description: treatment}
  equations:
    I_H: nu_H*E_H - (gamma_H + mu_H + delta_H + u_2)*I_H
    R_H: gamma_H*I_H - (rho_H + mu_H)*R_H + u_2*I_H
    S_V: Pi_V - (1 - u_1)*sigma_V*(beta_V*I_H + beta_VH*R_H)*S_V/N_H - mu_V*S_V
    E_V: (1 - u_1)*sigma_V*(beta_V*I_H + beta_VH*R_H)*S_V/N_H - (nu_V + mu_V)*E_V
    I_V: nu_V*E_V - (mu_V + u_1)*I_V
  minimize: I_H + I_V + C_1*u_1^2/2 + C_2*u_2^2/2
  horizon: 100
  scenarios: {insecticide: [u_1], treatment: [u_2], both: [u_1, u_2]}

variants:
  ten-infected:
    reason: The account of Figure 3 starts with 10 infected humans.
    initial:
      first: {S_H: 600, E_H: 200, I_H: 10, R_H: 10, S_V: 7050, E_V: 20, I_V: 15}

figures:
  - {figure: 1, kind: flow}
  - {figure: 2, kind: scenarios, show: [E_H], scenarios: [none, both]}
  - {figure: 3, kind: scenarios, show: [I_H], scenarios: [none, both]}
  - {figure: 4, kind: scenarios, show: [S_H], scenarios: [none, both]}
  - {figure: 5, kind: scenarios, show: [S_V], scenarios: [none, both]}
  - {figure: 6, kind: scenarios, show: [I_V], scenarios: [none, both]}
