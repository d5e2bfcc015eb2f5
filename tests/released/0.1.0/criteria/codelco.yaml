# Codelco (2020), Criterio de diseño cañerías, where it differs from general.yaml.
format: 1
based_on: general
limits:
  # Grade line
  blocked_pressure: {miss: fail}

  # Friction
  min_velocity:
    source: codelco
    value: {water: 1.2 m/s, concentrate: 1.2 m/s, slimes: 1.5 m/s, sands: 2.0 m/s, tailings: 2.0 m/s, fine-ore: 2.0 m/s, coarse-ore: 2.5 m/s}
  max_velocity:
    source: codelco
    value: {water: 3.0 m/s, concentrate: 2.5 m/s, slimes: 5.0 m/s, sands: 3.5 m/s, tailings: 4.0 m/s, fine-ore: 4.0 m/s, coarse-ore: 3.5 m/s}
  deposition_margin: {source: codelco}

  # Plates and rings
  plates_in_slurry: {value: 0 %}

  # Pumps
  head_ratio_safety: {value: {water: 1.0, other: 0.95}, source: "codelco:6.2.4.3.3"}
  pump_head_factor: {value: {water: 1.0, other: 1.1}, source: codelco}
  pump_loss_factor: {value: {water: 1.1, other: 1.0}, source: codelco}
  npsh_margin: {value: 1 m, source: "codelco:6.2.3.3.2"}
  npsh_margin_share: {value: 10 %, source: "codelco:6.2.3.3.2"}
  motor_factor: {value: {water: 1.0, other: 1.2}, source: codelco}
  impeller_share: {value: 90 %}
  best_efficiency_share: {value: 100 %}
  curve_range_share: {value: 75 %}
  tip_speed: {value: 25 m/s}

  # Wall
  drain_slope: {miss: fail}
  slurry_valves: {value: 0 %}
