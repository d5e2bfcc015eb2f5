# An invented case: no such plant exists. A pump sends reclaim water along a trunk. One branch feeds a
# tank; two more run in parallel to a junction, which feeds two other tanks.
format: 1
title: Reclaim water to three tanks (invented)
document: {number: SL-HYD-001, revision: A, date: 2026-12-20}
site: {altitude: 2400 m}
fluid: {temperature: 15 degC}
flow: {min: 250 m3/h, design: 300 m3/h}
source:
  level: {min: 2400 m, max: 2402 m}
pump:
  type: horizontal
  elevation: 2398 m
  intake_diameter: 300 mm
  intake_elevation: 2398 m
  efficiency: 78 %
  npsh_required: 4 m
  curve:
    flow [m3/h]: [0, 100, 200, 300, 400, 450]
    head [m]: [84, 82.2, 76.8, 67.8, 55.2, 47.5]
line:
  profile:
    chainage [m]: [0, 500, 1200]
    elevation [m]: [2398, 2412, 2425]
  segments:
    - {material: PE100, outside_diameter: 315 mm, sdr: 11}
branches:
  - name: Mill tank
    level: 2448 m
    segments:
      - {length: 400 m, material: PE100, outside_diameter: 160 mm, sdr: 17}
  - name: Old main
    to: Plant
    elevation: 2432 m
    segments:
      - {length: 700 m, material: PE100, outside_diameter: 160 mm, sdr: 17}
  - name: New main
    to: Plant
    segments:
      - {length: 700 m, material: PE100, outside_diameter: 200 mm, sdr: 17}
  - name: Process tank
    from: Plant
    level: 2446 m
    elevation: 2441 m
    segments:
      - {length: 300 m, material: PE100, outside_diameter: 180 mm, sdr: 17}
  - name: Wash tank
    from: Plant
    level: 2438 m
    profile:
      chainage [m]: [0, 200, 450]
      elevation [m]: [2432, 2429, 2438]
    segments:
      - {material: PE100, outside_diameter: 125 mm, sdr: 17}
