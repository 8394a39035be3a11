# cartels parameter file, version 1
slopes: [[-2.0, 0.6, 0.3], [0.4, -1.8, 0.5], [0.7, 0.35, -2.2]]
intercepts: [10.0, 9.0, 11.0]
costs: [1.0, 1.5, 1.2]
owners: null
theta: [[1.0, 0.3, 0.6], [0.1, 1.0, 0.8], [0.5, 0.0, 1.0]]
coalition: [1, 2]
outside_share: 0.5
