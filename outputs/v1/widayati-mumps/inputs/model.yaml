format: 1
title: Mumps with quarantine
citation:
  authors: [Ratna Widayati, Ramya Rachmawati, Nur Afandi]
  title: Analisis kestabilan global dan analisis sensitivitas pada model matematika penyebaran penyakit gondongan
  year: 2025
transcription: model-transcribed from machine-extracted text, without the figures
notes:
  - >-
    The paper prints no value. All values here are assumed, with `R0` just above 1, as its account of Figures 3 and 4
    implies. Formulas and theorems are checked without them.
  - The text cites each figure by a number one lower than its caption. The captions are followed here.

descriptions:
  S: susceptible
  I: infected
  Q: quarantined
  R: recovered

definitions:
  N: S + I + Q + R
equations:
  S: Lambda - beta*S*I - mu*S
  I: beta*S*I - rho_2*I - theta*I - gamma*I - mu*I
  Q: theta*I - rho_1*Q - gamma*Q - mu*Q
  R: rho_1*Q + rho_2*I - mu*R
parameters: parameters.csv
initial: initial.csv

figures:
  - {figure: 1, kind: flow}
  - {figure: 2, kind: indices}
  - {figure: 3, kind: series, show: [I], until: 500, vary: {beta: [0.9, 1.1], Lambda: [0.9, 1.1]}}
  - {figure: 4, kind: series, show: [I], until: 500, vary: {mu: [0.9, 1.1]}}
