title: Test 1 on uneven cells
part: cost
domain: [0, 1]
F: -uxx^2 + 1
exact: x^2/2
alpha: 10
studies:
  meshes:
    cells: [16, 64, 256, 1024]
    rows:
      - {degree: 1, label: equal}
      - {degree: 1, label: graded, mesh: (s + s^2)/2}
      - {degree: 1, label: dropped, label_latex: "altern., $\\alpha = 0$", mesh: &alternating s + 0.15*(1 - cos(pi*J*s))/J, moment: dropped}
      # The sine's phase is as good as random from node to node.
      - {degree: 1, label: random, mesh: "s + (0 < s < 1)*sin(1000*J*s + 777*(J*s)^2)/(10*J)"}
      - {degree: 1, label: alternating, mesh: *alternating}
  limit:
    cells: 1024
    mesh: *alternating
    rows:
      - {degree: 1, label: weak, alpha: 1}
      - {degree: 1, label: published}
      - {degree: 1, label: strong, alpha: 100}
      - {degree: 1, label: mild, mesh: s + 0.05*(1 - cos(pi*J*s))/J}

# The predicted limit has the L2 error (1 - c)/sqrt(120), where c^2 = 1 + delta^2 - m^2 - alpha*delta*m,
# m = 2*delta/(alpha + 2*c), and the widths are (1 + delta)/J and (1 - delta)/J.
claims:
  converges: {study: meshes, row: [equal, graded, dropped], cells: [256, 1024], of: l2_order, is: 2, within: 0.02}
  stalls: {study: meshes, row: [random, alternating], cells: 1024, of: l2_order, is: 0, within: 0.05}
  weak: {study: limit, row: weak, of: l2, is: 4.802e-4, within: 2e-6} # c = 0.994740
  published: {study: limit, row: published, of: l2, is: 2.938e-3, within: 2e-6} # c = 0.967814
  strong: {study: limit, row: strong, of: l2, is: 4.045e-3, within: 2e-6} # c = 0.955689
  mild: {study: limit, row: mild, of: l2, is: 3.180e-4, within: 2e-6} # c = 0.996517

expected_warnings: [degree 1 does not converge]
