format: 1
title: SIR with vaccination, quarantine and immigration
citation:
  authors: [Susi Agustianingsih, Rina Reorita, Renny]
  title: Kontrol Optimal pada Model SIR dengan Pengaruh Vaksinasi, Karantina, dan Faktor Imigrasi
  journal: Jurnal Matematika, Statistika, & Komputasi 16(3), 311-324
  year: 2020
transcription: model-transcribed from machine-extracted text, without the figures
notes:
  - The model is the paper's system (2), in proportions. The runs without quarantine are the variant no-quarantine.
  - Table 3's labels for `alpha` and `C_3` are garbled in the extracted text, and are read by position.
  - Table 1 gives rates per unit of time, and the account of the figures counts in days.

descriptions:
  s: susceptible
  i: infected
  r: recovered or vaccinated
units: {time: day, states: proportion}

equations:
  s: (1 - sigma_1)*mu_1 + (1 - sigma_2)*mu_2 - (1 - alpha)*beta*s*i - (mu_1 + mu_2)*s
  i: (1 - alpha)*beta*s*i - gamma*i - (mu_1 + mu_2)*i
  r: sigma_1*mu_1 + sigma_2*mu_2 + gamma*i - (mu_1 + mu_2)*r
parameters: parameters.csv
initial: initial.csv
until: 70

control:
  controls:
    u_1: {min: 1, max: 2, description: treatment}
    u_2: {min: 0, max: 1, description: vaccination of citizens}
    u_3: {min: 0, max: 1, description: vaccination of immigrants}
    u_4: {min: 0, max: 1, description: quarantine}
  equations:
    s: (1 - (1 + u_2)*sigma_1)*mu_1 + (1 - (1 + u_3)*sigma_2)*mu_2 - (1 - (1 + u_4)*alpha)*beta*s*i - (mu_1 + mu_2)*s
    i: (1 - (1 + u_4)*alpha)*beta*s*i - u_1*gamma*i - (mu_1 + mu_2)*i
    r: (1 + u_2)*sigma_1*mu_1 + (1 + u_3)*sigma_2*mu_2 + u_1*gamma*i - (mu_1 + mu_2)*r
  minimize: A*i + C_1*u_1^2 + C_2*u_2^2 + C_3*u_3^2 + C_4*u_4^2
  horizon: 70
  scenarios: {all: [u_1, u_2, u_3, u_4]}

variants:
  no-quarantine:
    reason: Panel (a) of each figure leaves quarantine out.
    parameters: {alpha: 0}

figures:
  - {figure: 1, kind: flow}
  - {figure: 2, kind: scenarios, show: [i], variants: [no-quarantine, default]}
  - {figure: 3, kind: controls, scenario: all, show: [u_1], variants: [no-quarantine, default]}
  - {figure: 4, kind: controls, scenario: all, show: [u_2], variants: [no-quarantine, default]}
  - {figure: 5, kind: controls, scenario: all, show: [u_3], variants: [no-quarantine, default]}
  - {figure: 6, kind: controls, scenario: all, show: [u_4]}
  - {figure: 7, kind: convergence, scenario: all, variants: [no-quarantine, default]}
