# Reclaim-water pump of León (2021), with Schedule 40 bores and the published 30 m lift.
format: 1
title: Quiaca reclaim water to the plant
document: {number: QU-HYD-001, revision: A, date: 2026-12-20}
site:
  altitude: 4283 m
  atmospheric_pressure: 59.4 kPa
fluid:
  temperature: 4 degC
  liquid_density: 1000 kg/m3
  liquid_viscosity: 1.52 cP
  vapour_pressure: 0.87 kPa
flow: 270 m3/h
source: {level: 4286.24 m}
pump:
  type: horizontal
  elevation: 4282.87 m
  efficiency: 76.9 %
  npsh_required: 5.71 m
  motor_power: 150 hp
  rated: {flow: 243.67 m3/h, head: 117 m, speed: 3550 rpm}
  suction:
    - length: 0.987 m
      material: steel
      nps: 10
      schedule: 40
      roughness: 0.046 mm
      fittings:
        - {name: Entrance, k: 1.0}
        - {name: Butterfly valve, le_d: 35}
        - {name: 90° bend, le_d: 30}
    - length: 0.1 m
      material: steel
      nps: 5
      schedule: 40
      roughness: 0.046 mm
      fittings: [{name: Reducer 10 x 5, k: 0.325}]
line:
  friction_model: swamee-jain
  profile:
    chainage [m]: [0, 0.309, 6.727, 32.499, 32.811, 135.211]
    elevation [m]: [4283.185, 4283.494, 4288.57, 4290.126, 4289.814, 4316.24]
  segments:
    - length: 0.309 m
      material: steel
      nps: 4
      schedule: 40
      roughness: 0.046 mm
      fittings: [{name: Expansion 4 x 8, k: 0.5625}]
    - length: 32.19 m
      material: steel
      nps: 8
      schedule: 40
      roughness: 0.046 mm
      fittings:
        - {name: Butterfly valve, le_d: 45, count: 2}
        - {name: 90° bend, le_d: 30, count: 5}
        - {name: 45° bend, le_d: 16, count: 2}
    - length: 102.712 m
      material: steel
      nps: 4
      schedule: 40
      roughness: 0.046 mm
      fittings: [{name: Reducer 8 x 4, k: 0.31}]
economics:
  currency: PEN
  budget:
    currency: USD
    exchange_rate: 3.80
    profit: 10 %
    tax: 18 %
    items:
      - {name: General works, unit_price: 12000.39}
      - {name: Piping, unit_price: 6672.198}
      - {name: Pump, unit_price: 14880}
      - {name: Motor, unit_price: 10356}
      - {name: Electrical, unit_price: 936.20}
  period: 28 d
  periods: 3
  discount_rate: 8 %
  energy: {power: 111.9 kW, hours_per_day: 12, price_per_kwh: 0.085}
  per_period:
    - {name: Maintenance, amount: -3000}
    - {name: Fresh water not bought, amount: 5700.87}
    - {name: Value given to the reclaimed water, amount: 108984.96}
# Assumed: the study gives no life.
wall: {life: 20 year}
# Assumed: the events, the check valve and the valve at the outlet.
transients:
  events:
    - {type: pump-trip}
    - {type: valve-closure, time: 10 s}
