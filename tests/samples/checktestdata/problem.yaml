name: Ferry Routes
constants:
  max_islands: 1000
  max_routes: 100000
