format: 1
title: Ebola with hospital care and burial
citation:
  authors: [Sofita Suherman, Fatmawati, Cicik Alfiniyah]
  title: Analisis Kestabilan dan Kontrol Optimal Model Matematika Penyebaran Penyakit Ebola dengan Penanganan Medis
transcription: model-transcribed from machine-extracted text, without the figures
notes:
  - Section 5.2 gives the horizon as 40 days and then as 50. The runs use 50, and 40 is the variant horizon-40.
  - >-
    Table 3 starts with `R_R` = 12 and `R_B` = 3, and Section 5.2 with the reverse. The set named control follows
    Section 5.2. Neither state acts on any other, so no claim depends on the choice.

descriptions:
  S: susceptible
  E: exposed
  I: infected
  H: in hospital
  R_I: dead, not yet buried
  R_B: buried
  R_R: recovered
units: {time: day, states: person}

definitions:
  infection: beta_1*S*I + beta_2*S*R_I + beta_3*S*H
equations:
  S: Lambda - infection - mu*S
  E: infection - delta*E - mu*E
  I: delta*E - rho_1*gamma_1*I - (1 - rho_1)*gamma_1*I - psi*I - mu*I
  H: psi*I - rho_2*gamma_2*H - (1 - rho_2)*gamma_2*H - mu*H
  R_I: rho_1*gamma_1*I - omega*R_I
  R_B: omega*R_I + rho_2*gamma_2*H
  R_R: (1 - rho_1)*gamma_1*I + (1 - rho_2)*gamma_2*H
parameters: parameters.csv
initial: initial.csv

control:
  controls:
    u: {min: 0, max: 1, description: treatment}
  equations:
    I: delta*E - u*rho_1*gamma_1*I - u*(1 - rho_1)*gamma_1*I - psi*I - mu*I
    H: psi*I - u*rho_2*gamma_2*H - u*(1 - rho_2)*gamma_2*H - mu*H
    R_I: u*rho_1*gamma_1*I - omega*R_I
    R_B: omega*R_I + u*rho_2*gamma_2*H
    R_R: u*(1 - rho_1)*gamma_1*I + u*(1 - rho_2)*gamma_2*H
  minimize: I + H + A/2*u^2
  horizon: 50
  start: control
  scenarios: {treatment: [u]}

variants:
  horizon-40:
    reason: Section 5.2 first gives the horizon as 40 days.
    control: {horizon: 40}

figures:
  - {figure: 1, kind: flow}
  - {figure: 2, kind: phase, x: I, y: R_I, starts: [first, second, third]}
  - {figure: 3, kind: scenarios, show: [I, H]}
  - {figure: 4, kind: controls, scenario: treatment}
