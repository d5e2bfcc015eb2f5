# The default criteria. Each limit has its source, and `miss` says whether missing it is a failure
# (the default) or a warning. A value may differ by fluid.service. A limit with no value is off until
# a set or a case gives one; a rule with no unit has no number of its own.
# This file also declares each limit: its title, its unit, and the bounds of a sensible value.
format: 1
limits:
  # Grade line
  min_pressure: {title: Least pressure in the pipe, unit: pressure, value: 0 m, source: practice}
  pressure_factor: {title: Share of the derated rating allowed in operation, unit: "", gt: 0, le: 1, value: 1.0, source: practice}
  blocked_pressure: {title: Pressure with the outlet blocked, source: "codelco:6.2.3.2.1", miss: warn}
  gravity_flow_tolerance: {title: Tolerance on the flow of a gravity line, unit: "%", gt: 0, le: 20, value: 2 %, source: practice}
  station_layout: {title: A layout of stations holds every limit, source: lugo}

  # Properties
  newtonian_cw: {title: Concentration by weight up to which the slurry is taken as Newtonian, unit: "%", gt: 0, lt: 100, value: 50 %, source: lugo, miss: warn}

  # Friction
  min_velocity: {title: Least velocity, unit: m/s, source: practice}
  max_velocity: {title: Greatest velocity, unit: m/s, gt: 0, value: {water: 3 m/s, other: 4 m/s}, source: practice}
  deposition_margin: {title: Velocity over deposition velocity, unit: "", gt: 0, le: 5, value: 1.1, source: lugo}
  # Giving deposition_slope (the source takes 5 %) brings in the two margins below it.
  deposition_slope: {title: Slope beyond which the deposition margin changes, unit: "%", source: course-notes}
  deposition_margin_falling: {title: Velocity over deposition velocity on a steep fall, unit: "", gt: 0, le: 5, value: 0.9, source: course-notes}
  deposition_margin_rising: {title: Velocity over deposition velocity on a steep rise, unit: "", gt: 0, le: 5, value: 1.15, source: course-notes}
  deposition_other_methods: {title: Deposition by the other methods in range, source: practice, miss: warn}
  flow_regime: {title: Flow clear of the laminar–turbulent transition, source: practice, miss: warn}

  # Plates and rings
  cavitation: {title: Cavitation index, source: tullis}
  cavitation_ratio: {title: Ratio of Codelco's index to its incipient value, unit: "", gt: 0, value: 1.5, source: "codelco:6.2.3.2.5"}
  occasional_cavitation_ratio: {title: "Ratio of Codelco's index to its incipient value, in occasional service", unit: "", gt: 0, value: 0.80, source: "codelco:6.2.3.2.5"}
  ring_index: {title: Cavitation index of a ring, unit: "", gt: 0, value: 0.80, source: "codelco:6.2.4.6"}
  ring_velocity: {title: Velocity in the bore of a ring, unit: m/s, gt: 0, value: 35 m/s, source: "codelco:6.2.4.6"}
  ring_drop: {title: Drop across one ring, unit: m, gt: 0, value: 50 m, source: "codelco:6.2.4.6"}
  plate_geometry: {title: Proportions of a plate, source: plate-geometry}
  ring_geometry: {title: Proportions of a ring, source: "codelco:6.2.4.6"}
  plate_thickness: {title: Thickness of a plate over the pipe's bore, source: plate-geometry, miss: warn}
  tested_beta: {title: Diameter ratio within the cavitation tests, source: tullis, miss: warn}
  particle_passage: {title: Bore over the largest particle, unit: "", ge: 1, value: 3, source: practice}
  plate_stress: {title: Share of the yield strength allowed in a plate, unit: "", gt: 0, le: 1, value: 0.66, source: practice}
  station_spacing: {title: Distance between stations, source: lugo, miss: warn}
  plates_in_slurry: {title: Solids by weight through orifice plates, unit: "%", ge: 0, le: 100, source: "codelco:6.2.4.1.1", miss: warn}

  # Branches
  branch_balance: {title: The flows in the branches have a steady solution, source: energy-balance}
  tank_supply: {title: The tank is fed at every flow, source: energy-balance}

  # Barge
  reserve_buoyancy: {title: Reserve buoyancy, unit: "%", ge: 0, lt: 100, value: 30 %, source: castaneda}
  barge_afloat: {title: The barge floats upright, source: hydrostatics}
  barge_gm: {title: Metacentric height, unit: m, gt: 0, value: 0.15 m, source: practice}
  barge_gz_area: {title: Area under the GZ curve up to its peak, unit: m*rad, value: 0.08 m*rad, source: imo-pontoons}
  barge_gz_range: {title: Range of stability, unit: deg, ge: 0, le: 90, value: 20 deg, source: imo-pontoons}
  barge_wind_pressure: {title: Wind pressure, unit: Pa, value: 540 Pa, source: imo-pontoons}
  barge_wind_heel: {title: Share of the freeboard lost to wind, unit: "%", gt: 0, lt: 100, value: 50 %, source: imo-pontoons}
  barge_inclination: {title: Inclination of the deck, unit: deg, gt: 0, le: 45, value: 10 deg, source: practice}
  barge_freeboard: {title: Least freeboard, unit: m, value: 0.15 m, source: practice}
  barge_flooded_freeboard: {title: Freeboard with one compartment flooded, unit: m, ge: -30, value: 0 m, source: practice}
  barge_submergence: {title: Submergence of the intake on the barge, source: practice}
  floor_clearance: {title: Clearance from the pond floor, unit: m, value: 0.5 m, source: practice}

  # Selection
  pump_selection: {title: A pump of the catalogue suits the line, source: practice}
  selection_min_best_flow: {title: Least flow of a catalogue pump over that of best efficiency, unit: "%", ge: 0, le: 100, value: 70 %, source: practice}
  selection_max_best_flow: {title: Greatest flow of a catalogue pump over that of best efficiency, unit: "%", ge: 100, le: 500, value: 120 %, source: practice}

  # Measurements
  measurement_agreement: {title: Difference between the measured and the predicted head, unit: "%", gt: 0, le: 100, value: 5 %, source: practice, miss: warn}
  gauge_tolerance: {title: Tolerance of a gauge as a share of its reading, unit: "%", ge: 0, le: 20, value: 1 %, source: practice}
  measurement_roughness: {title: Reading against the possible range of roughness, source: practice, miss: warn}

  # Economics
  net_present_value: {title: Net present value, unit: "", value: 0, source: practice, miss: warn}

  # Pumps
  duty: {title: The pump delivers the design flow, source: case}
  operating_point: {title: One operating point within the pump's data, source: practice}
  pump_needed: {title: The line needs a pump, source: energy-balance}
  head_ratio_safety: {title: Safety coefficient on the head ratio, unit: "", gt: 0, le: 1, value: 1.0, source: practice}
  pump_head_factor: {title: Factor on the pump's head, unit: "", ge: 1, le: 2, value: 1.0, source: practice}
  pump_loss_factor: {title: Factor on the losses in the pump's head, unit: "", ge: 1, le: 2, value: 1.0, source: practice}
  npsh_margin: {title: Margin of NPSH, unit: m, value: 0.5 m, source: castaneda}
  npsh_margin_share: {title: Margin of NPSH as a share of that required, unit: "%", ge: 0, le: 200, value: 0 %, source: practice}
  intake_submergence: {title: Submergence of the intake, source: hi-9.8}
  suction_velocity: {title: Velocity in the suction pipe, unit: m/s, gt: 0, value: 2.4 m/s, source: hi-9.6.6, miss: warn}
  motor_factor: {title: Factor on the shaft power, unit: "", ge: 1, le: 2, value: 1.0, source: practice}
  end_of_curve_power: {title: The motor covers the whole curve, source: practice, miss: warn}
  least_trim: {title: Least diameter of a trimmed impeller, unit: "%", gt: 0, le: 100, value: 80 %, source: practice, miss: warn}
  turbine_solids: {title: Solids by weight in a vertical turbine pump, unit: "%", ge: 0, le: 100, value: 5 %, source: castaneda}
  submersible_solids: {title: Solids by weight in a drainage submersible, unit: "%", ge: 0, le: 100, value: 10 %, source: castaneda}
  impeller_share: {title: Impeller as a share of the largest, unit: "%", gt: 0, le: 100, source: codelco}
  best_efficiency_share: {title: Flow as a share of that at best efficiency, unit: "%", gt: 0, le: 200, source: codelco}
  curve_range_share: {title: Flow of slurry as a share of the curve's range, unit: "%", gt: 0, le: 100, source: codelco}
  tip_speed: {title: Tip speed of the impeller in slurry, unit: m/s, gt: 0, source: codelco}
  froth_head: {title: Head of a froth pump, unit: m, gt: 0, value: 30 m, source: "codelco:6.2.4.3.4"}
  froth_velocity: {title: Velocity of the froth, unit: m/s, gt: 0, value: 2.5 m/s, source: "codelco:6.2.4.3.4"}
  froth_npsh: {title: NPSH required by a froth pump, unit: m, gt: 0, value: 3.5 m, source: "codelco:6.2.4.3.4"}
  froth_motor_factor: {title: Factor on the shaft power of a froth pump, unit: "", ge: 1, le: 2, value: 1.2, source: "codelco:6.2.4.3.4"}

  # Wall
  wall_thickness: {title: Wall for the whole life, source: "codelco:6.3.2.3"}
  steel_design_factor: {title: Share of the yield strength allowed in steel pipe, unit: "", gt: 0, le: 1, value: 0.72, source: b31.4}
  steel_surge_factor: {title: Share of the yield strength allowed in steel pipe in a surge, unit: "", gt: 0, le: 1, value: 0.792, source: b31.4}
  pe_recurring_surge: {title: Pressure of polyethylene in a recurring surge over its rating, unit: "", ge: 1, le: 3, value: 1.5, source: pe-surge}
  pe_occasional_surge: {title: Pressure of polyethylene in an occasional surge over its rating, unit: "", ge: 1, le: 3, value: 2.0, source: pe-surge}
  early_corrosion: {title: Corrosion of steel when no rate is given, unit: mm/year, ge: 0, le: 100, value: 0.13 mm/year, source: "codelco:6.3.2.3"}
  wall_collapse: {title: Collapse pressure over the vacuum, unit: "", ge: 1, le: 10, value: 2, source: practice}
  air_valve_vacuum: {title: Vacuum allowed at an air valve while draining, unit: kPa, gt: 0, le: 100, value: 35 kPa, source: air-inflow}
  drain_slope: {title: Least fall of a slurry line to a drain, unit: "%", ge: 0, le: 20, value: 1 %, source: codelco, miss: warn}
  slurry_valves: {title: "Solids by weight through check, gate and globe valves", unit: "%", ge: 0, le: 100, source: codelco}

  # Boxes
  box_residence: {title: Residence time in a pump box, unit: s, gt: 0, le: 3600, value: 60 s, source: box-rules}
  box_froth_residence: {title: Residence time in a pump box for froth, unit: s, gt: 0, le: 3600, value: 120 s, source: box-rules}
  box_floor_slope: {title: Slope of a pump box's floor, unit: deg, ge: 0, le: 80, value: 45 deg, source: box-rules}
  box_downflow: {title: Down-flow over settling velocity, unit: "", gt: 0, value: 1.0, source: box-rules}
  box_deepest: {title: Deepest working level to which a pump box is sized, unit: m, ge: 0.5, le: 50, value: 6 m, source: practice}
  box_weir_head: {title: Head on the overflow weir, unit: mm, gt: 0, value: 90 mm, source: box-rules, miss: warn}
  box_width: {title: Width of a box over that of its inlet, unit: "", ge: 1, value: 2.5, source: box-rules}
  box_length: {title: Length of a box over the throw of its jet, unit: "", ge: 1, value: 2, source: box-rules}
  box_inlet_clearance: {title: Height of the inlet over the outlet's critical energy, unit: m, value: 0.5 m, source: box-rules}
  box_outlet_height: {title: Height of the outlet over its critical energy, unit: "", ge: 1, value: 1.2, source: box-rules}
  box_freeboard: {title: Freeboard of a box in velocity heads, unit: "", value: 2, source: box-rules}
  box_froth_freeboard: {title: Freeboard of a box for froth in velocity heads, unit: "", value: 3, source: box-rules}
  box_min_freeboard: {title: Least freeboard of a box, unit: m, value: 0.3 m, source: box-rules}
  box_upflow: {title: Up-flow over settling velocity, unit: "", gt: 0, value: 1.25, source: box-rules}
  dart_head: {title: Head to which dart plugs are sized, unit: m, gt: 0, le: 20, value: 1 m, source: practice}
  dart_pitch: {title: Distance between dart plugs over the bore of a seat, unit: "", ge: 1, value: 2, source: practice}

  # Launders
  launder_capacity: {title: Flow within the launder's capacity, source: launder-rules}
  launder_section: {title: A section and slope meet every rule, source: launder-rules}
  launder_surface: {title: Water surface along the reaches, source: varied-flow}
  launder_method: {title: The launder formulas hold for this fluid, source: practice, miss: warn}
  launder_roughness_factor: {title: Factor on Manning's coefficient for slurry, unit: "", ge: 1, le: 2, value: 1.05, source: launder-rules}
  launder_min_depth: {title: Least depth over width or bore, unit: "", ge: 0, le: 5, value: 0.3, source: launder-rules}
  launder_max_depth: {title: Greatest depth over width or bore, unit: "", gt: 0, le: 5, value: 0.6, source: launder-rules}
  launder_froth_min_depth: {title: Least depth of froth over width or bore, unit: "", ge: 0, le: 5, value: 0.2, source: launder-rules}
  launder_froth_max_depth: {title: Greatest depth of froth over width or bore, unit: "", gt: 0, le: 5, value: 0.5, source: launder-rules}
  launder_subcritical: {title: Froude number of subcritical flow, unit: "", gt: 0, le: 1, value: 0.8, source: launder-rules}
  launder_supercritical: {title: Froude number of supercritical flow, unit: "", ge: 1, le: 10, value: 1.2, source: launder-rules}
  launder_water_velocity: {title: Least velocity of water in a launder, unit: m/s, gt: 0, value: 0.6 m/s, source: launder-rules}
  launder_deposition_margin: {title: Velocity over deposition velocity in a launder, unit: "", gt: 0, le: 5, value: 1.1, source: launder-rules}
  launder_freeboard: {title: Velocity heads of freeboard in a straight launder, unit: "", ge: 0, le: 10, value: 1, source: launder-rules}
  launder_singular_freeboard: {title: Velocity heads of freeboard at a singularity, unit: "", ge: 0, le: 10, value: 2, source: launder-rules}
  launder_froth_freeboard: {title: Velocity heads of freeboard in a straight froth launder, unit: "", ge: 0, le: 10, value: 1.5, source: launder-rules}
  launder_froth_singular_freeboard: {title: Velocity heads of freeboard at a singularity with froth, unit: "", ge: 0, le: 10, value: 3, source: launder-rules}

  # Thickened tailings
  rheology_fit: {title: "Quality of the rheology's fit, R²", unit: "", ge: 0, le: 1, value: 0.95, source: practice, miss: warn}
  rheology_range: {title: Concentration within those tested, source: practice, miss: warn}
  laminar_settling: {title: "Velocity for turbulent flow, against laminar settling", source: "codelco:6.2.4.2.5", miss: warn}
  restart_pressure: {title: Pressure on restart within the pipe's rating, source: "codelco:6.2.4.2.5"}
  restart_head: {title: Head available to restart the line, source: "codelco:6.2.4.2.5"}

  # Transients
  surge_pressure: {title: Highest pressure in a surge, source: "codelco:6.3.2.3"}
  column_separation: {title: Margin over the vapour pressure in a surge, unit: pressure, value: 0.1 m, source: practice}
  vacuum_collapse: {title: Collapse pressure over the vacuum of a surge, unit: "", ge: 1, le: 10, value: 2, source: practice}
  surge_grid: {title: Change of the peaks when the grid is halved, unit: "%", gt: 0, le: 100, value: 2 %, source: practice, miss: warn}
  vessel_reserve: {title: Liquid stays in the air vessel, source: practice}

  # Operability
  scenario: {title: The design as built holds its limits in a scenario, source: case, miss: warn}

  # Uncertainty
  failure_probability: {title: Probability that some check fails, unit: "%", ge: 0, le: 100, value: 10 %, source: practice, miss: warn}
