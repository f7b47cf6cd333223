- {
    id: ham,
    quantity: hamiltonian,
    formula: I + c*m^2/2 + lambda_1*(L - (1 - m)*beta*S*I - mu*S) + lambda_2*((1 - m)*beta*S*I - (g + mu)*I),
  }
- { id: adj, quantity: costate.S, formula: (lambda_1 - lambda_2)*(1 - m)*beta*I + mu*lambda_1 }
