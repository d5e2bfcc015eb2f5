# An invented case: no such plant exists. One box of each kind, on a flow with no pressure line.
# A dimension that is left out is sized, and one that is given is rated.
format: 1
title: Boxes of a tailings plant (invented)
site: {altitude: 2200 m}
fluid:
  temperature: 15 degC
  solids: {density: 2700 kg/m3, cw: 35 %, d50: 0.08 mm, d95: 0.25 mm}
flow: {min: 480 m3/h, design: 600 m3/h, max: 720 m3/h}
boxes:
  - {name: Terrace drop, type: drop-box, inlet_width: 0.5 m, drop: 1.5 m}
  - {name: Corner box, type: transfer-box, inlet_width: 0.4 m, inlet_depth: 0.22 m}
  - {name: Thickener feed, type: distributor, inlet_width: 0.4 m, inlet_depth: 0.22 m, outlets: 4, closed: 1}
  - {name: Tailings sump, type: pump-box, outlet_diameter: 350 mm}
