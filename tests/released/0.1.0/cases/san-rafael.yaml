# Tailings line of Lugo (2022), with the stations left for the workbook to lay out.
# The profile joins the published levels; the chainage of the 4495 m crest is inferred.
format: 1
title: San Rafael tailings line to pond B4
document: {number: SR-HYD-001, revision: A, date: 2026-12-20}
criteria:
  set: general
  min_pressure: 10 m
  pressure_factor: 0.70
site:
  altitude: 4516 m
  atmospheric_pressure: 57.5 kPa
fluid:
  temperature: 10 degC
  liquid_density: 1000 kg/m3
  liquid_viscosity: 1.308 cP
  vapour_pressure: 1.23 kPa
  viscosity_model: wellman
  solids: {density: 3110 kg/m3, cw: 6.7 %, d50: 0.215 mm}
flow: 67.87 m3/h
source: {level: 4516 m}
pump: {type: horizontal}
line:
  profile: san-rafael-profile.csv
  design_temperature: 40 degC
  friction_allowance: 15 %
  deposition_model: wasp-modified
  segments:
    - length: 3318.7 m
      material: PE4710
      outside_diameter: 168.3 mm
      wall: 18.7 mm
      roughness: 0.07 mm
      rating: 250 psi
outlet: {pressure: 10 m}
stations:
  device: plate
  bores: identical
  thickness: 6.5 mm
# Assumed: the study gives no life or wear rate.
wall: {life: 10 year, wear_rate: 0.1 mm/year}
# Assumed: the study has no surge analysis. A tailings line has no check valve.
# Without the air valve on the crest, the column parts when the pump trips.
transients:
  check_valve: false
  events:
    - {type: pump-trip}
  protection:
    - {type: air-valve, chainage: 1967 m, diameter: 50 mm, outflow_diameter: 3 mm}
# Assumed: the study gives no wear rate for the plates, and no scenario.
operability: {wear_rate: 1 mm/year}
scenarios:
  - {name: Start-up on water, set: {fluid.solids: null}}
  - {name: Storm flow, set: {flow: 74 m3/h}}
  - {name: End of life, wear: 1 mm}
# Assumed: the study gives no ranges.
uncertainty:
  flow: ±5 %
  fluid.solids.cw: {sd: ±15 %}
  fluid.solids.d50: {distribution: lognormal, sd: ±20 %}
  line.segments.0.roughness: {distribution: lognormal, sd: ±40 %}
