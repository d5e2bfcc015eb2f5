# An invented launder of several reaches: a bend, a chute into a flatter reach with a jump, and a drop.
format: 1
title: Tailings launder with a bend, a chute and a drop
site: {altitude: 2200 m}
fluid:
  temperature: 15 degC
  liquid_density: 1000 kg/m3
  solids: {density: 2700 kg/m3, cw: 35 %, d50: 0.09 mm}
flow: {min: 1500 m3/h, design: 1800 m3/h, max: 2000 m3/h}
launders:
  - {name: Bend, width: 0.8 m, height: 0.8 m, slope: 0.4 %, length: 30 m, lining: concrete, bend_radius: 15 m}
  - {name: Chute, width: 0.75 m, height: 1.2 m, slope: 1.8 %, length: 40 m, lining: concrete}
  - {name: Apron, width: 0.85 m, height: 1.2 m, slope: 0.35 %, length: 80 m, lining: concrete, drop: 0.2 m}
  - {name: Outfall, width: 0.7 m, height: 1.3 m, slope: 1.5 %, length: 50 m, lining: concrete}
