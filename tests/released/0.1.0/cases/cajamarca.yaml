# Barge-mounted submersible pump of Castañeda (2022), in the pipe that was bought.
# Published for the barge: 3.31 t afloat and 4.7 t of buoyancy. Its dimensions, the split of its
# mass and the straight profile are assumed.
format: 1
title: Cajamarca collection pond to tailings pond
document: {number: CJ-HYD-001, revision: A, date: 2026-12-20}
site: {altitude: 3766 m}
fluid:
  temperature: 20 degC
  liquid_density: 1000 kg/m3
  viscosity: 1.02 cP
  solids: {density: 1800 kg/m3, cv: 4.5 %, d50: 0.1 mm}
flow: 210 m3/h
source:
  level: {min: 3765.7 m, max: 3769.5 m}
pump:
  type: submersible
  efficiency: 65 %
  npsh_required: 3 m
  motor_power: 275 hp
  intake_diameter: 254 mm
  min_submergence: 1.07 m
  curve:
    flow [m3/h]: [35, 70, 105, 140, 175, 210, 245, 280, 315, 350, 385]
    head [m]: [182, 181, 179, 176, 172, 167, 161, 154, 146, 137, 127]
line:
  profile:
    chainage [m]: [0, 2906]
    elevation [m]: [3765.7, 3911.5]
  deposition_model: durand-cv
  segments:
    - length: 2906 m
      material: PE100
      outside_diameter: 315 mm
      wall: 28.6 mm
      roughness: 0.0015 mm
      rating: 16 bar
      fittings:
        - {name: Check valve, le_d: 135}
        - {name: Butterfly valve, le_d: 20, count: 2}
        - {name: Air valve, le_d: 90, count: 4}
        - {name: Flow meter, le_d: 150}
        - {name: Pressure gauge, le_d: 90, count: 2}
        - {name: Surge anticipation valve, le_d: 340}
        - {name: Long 90° bend, le_d: 20, count: 9}
        - {name: Short 90° bend, le_d: 30, count: 4}
        - {name: Long 45° bend, le_d: 16, count: 27}
        - {name: Short 45° bend, le_d: 26, count: 8}
barge:
  water_density: 1000 kg/m3
  intake_height: -0.30 m
  pontoons:
    - {length: 2.45 m, beam: 0.80 m, depth: 1.20 m, y: -0.9 m}
    - {length: 2.45 m, beam: 0.80 m, depth: 1.20 m, y: 0.9 m}
  weights:
    - {name: Pontoons and frame, mass: 1610 kg, z: 0.75 m}
    - {name: Pump, mass: 1500 kg, z: 0.45 m}
    - {name: Pipework and cable, mass: 200 kg, z: 1.20 m}
selection:
  # The study's two pipes, at the nominal bores that it assumed and the rating of the one bought.
  pipes:
    - {name: 8 in (study), inside_diameter: 203.2 mm, rating: 16 bar}
    - {name: 10 in (study), inside_diameter: 254 mm, rating: 16 bar}
    - {name: 315 mm (bought), outside_diameter: 315 mm, wall: 28.6 mm, rating: 16 bar}
measurements:
  - {name: Commissioning, flow: 213 m3/h, source_level: 3769.5 m, discharge_pressure: 219.83 psi}
# Assumed: the study gives no life or wear rate.
wall: {life: 10 year, wear_rate: 0.05 mm/year}
# Assumed: the events. The air valves and the anticipating valve are left out, as their sites and
# settings are not published.
transients:
  events:
    - {type: pump-trip}
    - {type: pump-start, time: 20 s}
