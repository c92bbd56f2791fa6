# yaml-language-server: $schema=panel.schema.json
model: S500DJ2-KS5
maker: Innolux
datasheet: { version: "2.3", date: 2024-09-03, section: "6.2" }
pixels: { width: 3840, height: 2160 }
bits: 10 # 8 + FRC
activeAreaMm: { width: 1095.84, height: 616.41 }
interface: { type: vx1, lanes: 8 }
timing:
  frameRate: 60
  totalLines: 2250
  clocksPerLine: 550
  clockMHz: { min: 70, typ: 74.25, max: 80 }
cartonSize: 9
serialFormat: YMDLNNNN

contrast: { point: 5 }
crosstalk:
  gray: 512
  cases: [white]
  window: [1/4, 1/4, 3/4, 3/4]
  points: [U, D, L, R]
grayLevels: [0, 124, 252, 380, 508, 636, 764, 892, 1023]
viewingAngle: { contrast: 10 }

conditions:
  temperature: { typ: 25, tolerance: 2 }
  humidity: { typ: 50, tolerance: 10 }
  voltage: { typ: 12, tolerance: 1.2 }
warmUpMinutes: 60
setup:
  - Let the module settle for one hour in still air.
  - Switch local dimming off.

limits:
  luminance: { min: 400, typ: 500 }
  contrast: { min: 2800, typ: 4000 }
  whiteVariation: { max: 1.3 }
  crosstalk: { max: 4 }
  redX: { typ: 0.670, tolerance: 0.03 }
  redY: { typ: 0.310, tolerance: 0.03 }
  greenX: { typ: 0.270, tolerance: 0.03 }
  greenY: { typ: 0.650, tolerance: 0.03 }
  blueX: { typ: 0.152, tolerance: 0.03 }
  blueY: { typ: 0.055, tolerance: 0.03 }
  whiteX: { typ: 0.280, tolerance: 0.03 }
  whiteY: { typ: 0.290, tolerance: 0.03 }
  gamutNtsc: { typ: 88 }
  cct: { typ: 10000 }
  responseTime: { typ: 9.5, max: 19 }
  viewingAngleXPlus: { min: 80, typ: 89 }
  viewingAngleXMinus: { min: 80, typ: 89 }
  viewingAngleYPlus: { min: 80, typ: 89 }
  viewingAngleYMinus: { min: 80, typ: 89 }
  powerWhite: { typ: 19.18, max: 21.1 }
  powerBlack: { typ: 10.34, max: 11.37 }
  powerStripe: { typ: 20.19, max: 22.21 }
  currentWhite: { typ: 1.67, max: 2 }
  currentBlack: { typ: 0.89, max: 1.07 }
  currentStripe: { typ: 1.75, max: 2.11 }
  # After 500 h at 50 °C and 80 %RH.
  contrastDrift: { max: 20 }
  luminanceDrift: { max: 20 }

assumed:
  crosstalk.gray: the crosstalk background is gray 512
  crosstalk.window: the crosstalk window runs from 1/4 to 3/4 of the width and height
  limits.responseTime: a gray-to-gray switch is timed from 10 % to 90 % of its luminance step
  limits.contrastDrift: contrast drift counts from the same unit's reading before the test
  limits.luminanceDrift: luminance drift counts from the same unit's reading before the test
