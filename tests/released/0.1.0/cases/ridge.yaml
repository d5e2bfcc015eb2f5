# An invented case: no such mine exists, and the pump, the barge and the prices are made up.
# A barge pump sends turbid reclaim water over a ridge and down through dissipation stations.
format: 1
title: Reclaim water over the ridge (invented)
document: {number: RG-HYD-001, revision: A, date: 2026-12-20}
criteria:
  set: general
  min_pressure: 5 m
site: {altitude: 3800 m}
fluid:
  temperature: 12 degC
  solids: {density: 2700 kg/m3, cw: 3 %, d50: 0.03 mm, top_size: 0.3 mm}
flow: {min: 255 m3/h, design: 260 m3/h}
source:
  level: {min: 3800 m, max: 3802 m}
pump:
  type: submersible
  speed: 1780 rpm
  standby: 1
  motor_power: 132 kW
  motor_efficiency: 93 %
  intake_diameter: 250 mm
  curve:
    flow [m3/h]: [0, 80, 160, 240, 280, 320, 380]
    head [m]: [112, 110, 104, 93.5, 86.5, 78.5, 64]
    efficiency [%]: [0, 38, 63, 76, 78, 77, 70]
    npsh_required [m]: [2.0, 2.0, 2.3, 3.0, 3.5, 4.2, 5.5]
line:
  friction_allowance: 10 %
  profile:
    chainage [m]: [0, 120, 520, 900, 1150, 1500, 2000]
    elevation [m]: [3800, 3806, 3838, 3862, 3828, 3790, 3782]
  segments:
    - material: PE100
      outside_diameter: 250 mm
      sdr: 11
      fittings:
        - {name: Check valve, k: 2.0, chainage: 5 m}
        - {name: Butterfly valve, k: 0.3, count: 2}
        - {name: 45° bend, le_d: 16, count: 8}
outlet: {pressure: 5 m}
stations:
  bores: graded
  material: 316L
  yield_strength: 170 MPa
  keep_out:
    - {name: Road crossing, from: 1250 m, to: 1400 m}
barge:
  intake_height: -0.9 m
  water_depth: 3 m
  pontoons:
    - {length: 6 m, beam: 1.4 m, depth: 1.2 m, y: -1.4 m, compartments: 4}
    - {length: 6 m, beam: 1.4 m, depth: 1.2 m, y: 1.4 m, compartments: 4}
  weights:
    - {name: Pontoons and deck, mass: 4600 kg, z: 0.8 m}
    - {name: Duty and standby pumps, mass: 3000 kg, z: 0.3 m}
    - {name: Pipework and cable, mass: 600 kg, z: 1.6 m}
  crew: 3
  windage: {side_area: 4 m2, end_area: 3 m2, above_deck: 0.8 m}
  hose: {pull: 2 kN, above_deck: 0.3 m}
economics:
  currency: USD
  budget:
    profit: 10 %
    tax: 18 %
    items:
      - {name: Pipe laid, quantity: 2000, unit: m, unit_price: 85}
      - {name: Pump and motor, quantity: 2, unit_price: 48000}
      - {name: Barge, unit_price: 60000}
      - {name: Station with bypass, unit_price: 22000}
  period: 1 year
  periods: 10
  discount_rate: 10 %
  energy: {hours_per_day: 20, price_per_kwh: 0.09}
  per_period:
    - {name: Maintenance, amount: -25000}
    - {name: Fresh water not bought, per_m3: 0.12}
wall: {life: 20 year, wear_rate: 0.05 mm/year}
transients:
  inertia: 1.2 kg*m2
  events:
    - {type: pump-trip}
    - {type: valve-closure, time: 60 s}
  protection:
    - {type: air-vessel, chainage: 0 m, volume: 3 m3, gas_volume: 1 m3, inflow_diameter: 80 mm}
    - {type: air-valve, chainage: 900 m, diameter: 80 mm, outflow_diameter: 5 mm}
operability: {wear_rate: 0.5 mm/year}
scenarios:
  - {name: Start-up on water, set: {fluid.solids: null}}
  # Worn plates are accepted while the pressure on the ridge stays above the atmosphere's.
  - {name: End of life, wear: 1.5 mm, set: {criteria.min_pressure: 0 m}}
# The design takes the most solids and the lowest level that are expected.
uncertainty:
  fluid.solids.cw: {distribution: triangular, min: -50 %, max: +0 %}
  source.level: {min: 3800 m, max: 3802 m}
  barge.weights.0.mass: ±5 %
  economics.energy.price_per_kwh: ±20 %
