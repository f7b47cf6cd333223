/** A small, complete paper to start from. Its claims are right, so that it passes `check --strict` as it stands. */
import { FORMAT } from "../../model/schema.ts";
import { type DraftFiles, schemaComment } from "./files.ts";

const MODEL = `format: ${FORMAT}
title: SEIR with births and deaths
# citation: {authors: [...], title: ..., year: 2024, doi: ...}

# Named expressions. They may use each other.
definitions:
  N: S + E + I + R
  infection: beta*S*I/N

# d(state)/dt for each state. Write every product with *; t is the time.
equations:
  S: Lambda - infection - mu*S
  E: infection - (sigma + mu)*E
  I: sigma*E - (gamma + mu)*I
  R: gamma*I - mu*R

descriptions: {S: Susceptible, E: Exposed, I: Infectious, R: Recovered}
units: {time: day, states: people}

# CSV, TSV or xlsx. Leave a value blank, or mark it "assumed", if the paper does not print it.
parameters: parameters.csv
initial: initial.csv

# An optimal control problem: remove the # signs to try it.
# control:
#   controls: {u: {min: 0, max: 0.1, description: Vaccination}}
#   equations: {S: Lambda - infection - (mu + u)*S, R: gamma*I - mu*R + u*S}
#   minimize: I + 5000*u^2
#   horizon: 100
`;

const PARAMETERS = `name,value,unit,description,source,status
Lambda,10,people/day,Recruitment rate,Table 1,printed
beta,0.5,1/day,Transmission rate,Table 1,printed
sigma,1/5,1/day,Rate of becoming infectious,Table 1,printed
gamma,1/7,1/day,Recovery rate,Table 1,printed
mu,0.01,1/day,Natural death rate,Table 1,printed
`;

const INITIAL = `set,S,E,I,R
start,990,0,10,0
`;

const CLAIMS = `# One entry for each thing that the paper prints. Change a digit or a sign, and run again to see the verdict change.

# A number is held to its printed digits.
- {id: r0, where: Section 3, quantity: R0, printed: "3.115"}
- {id: endemic-susceptible, where: Section 3, quantity: endemic.S, printed: "321.0"}
- {id: index-gamma, where: Table 2, quantity: sensitivity.gamma, printed: "-0.9346"}

# A formula is compared by algebra. Write it as in model.yaml, or paste the paper's LaTeX.
- {id: disease-free, where: Equation 2, quantity: diseaseFree.S, formula: Lambda/mu}
- id: r0-formula
  where: Equation 3
  quantity: R0
  formula: \\frac{\\beta \\sigma}{(\\sigma + \\mu)(\\gamma + \\mu)}
`;

export const templateFiles = (schemas: string): DraftFiles =>
  new Map([
    ["model.yaml", schemaComment(schemas, "model") + MODEL],
    ["parameters.csv", PARAMETERS],
    ["initial.csv", INITIAL],
    ["claims.yaml", schemaComment(schemas, "claims") + CLAIMS],
  ]);
