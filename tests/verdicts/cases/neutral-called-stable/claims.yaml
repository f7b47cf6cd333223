- {
    id: las,
    statement: The disease-free state is asymptotically stable when R0 < 1.,
    if: R0 < 1,
    always: diseaseFree.stable,
  }
