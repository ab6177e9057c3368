
# The paper is built only if its claims hold. This claim says that degree 3 has the L2 order 4 ± 0.2.
# `ldg list` shows the rows and the quantities that a claim can name.
claims:
  cubics: {row: 3, of: l2_order, is: 4, within: 0.2}
