# yaml-language-server: $schema=panel.schema.json
model: V400DJ1-KS5
maker: Innolux
datasheet: { section: "7.2" }
pixels: { width: 3840, height: 2160 }
bits: 10 # 8 + FRC
activeAreaMm: { width: 878.112, height: 485.352 }
interface: { type: vx1, lanes: 8 }
timing:
  frameRate: 60
  totalLines: 2250
  clocksPerLine: 550
  clockMHz: { min: 70, typ: 74.25, max: 78 }
cartonSize: 7
serialFormat: YMDLNNNN

points:
  1: [1/4, 1/4]
  2: [3/4, 1/4]
  3: [1/4, 3/4]
  4: [3/4, 3/4]
  5: [1/2, 1/2]
  U: [1/2, 1/8]
  D: [1/2, 7/8]
  L: [1/8, 1/2]
  R: [7/8, 1/2]
contrast: { point: 5 }
crosstalk:
  gray: 512
  cases: [white]
  window: [1/4, 1/4, 3/4, 3/4]
  points: [U, D, L, R]
grayLevels: [0, 124, 252, 380, 508, 636, 764, 892, 1023]
viewingAngle: { contrast: 10, exclusive: true }

conditions:
  temperature: { typ: 25, tolerance: 2 }
  humidity: { typ: 50, tolerance: 10 }
  voltage: { typ: 12, tolerance: 1.2 }
warmUpMinutes: 60
setup:
  - Let the module settle for one hour in still air.
  - Switch local dimming off.
  - Measure with a CS-2000 from 500 mm, with a 1° field, in under 2 lx.

limits:
  luminance: { min: 280, typ: 350 }
  contrast: { min: 3500, typ: 5000 }
  whiteVariation: { max: 1.3 }
  crosstalk: { max: 4 }
  redX: { typ: 0.670, tolerance: 0.03 }
  redY: { typ: 0.307, tolerance: 0.03 }
  greenX: { typ: 0.259, tolerance: 0.03 }
  greenY: { typ: 0.648, tolerance: 0.03 }
  blueX: { typ: 0.151, tolerance: 0.03 }
  blueY: { typ: 0.054, tolerance: 0.03 }
  whiteX: { typ: 0.280, tolerance: 0.03 }
  whiteY: { typ: 0.290, tolerance: 0.03 }
  gamutNtsc: { typ: 88 }
  cct: { typ: 10000 }
  responseTime: { typ: 8.5, max: 17 }
  viewingAngleXPlus: { min: 80, typ: 89 }
  viewingAngleXMinus: { min: 80, typ: 89 }
  viewingAngleYPlus: { min: 80, typ: 89 }
  viewingAngleYMinus: { min: 80, typ: 89 }
  # Power and current at 60 Hz.
  powerWhite: { typ: 11.621, max: 13.884 }
  powerBlack: { typ: 11.765, max: 14.102 }
  powerStripe: { typ: 28.843, max: 34.882 }
  currentWhite: { typ: 0.968, max: 1.157 }
  currentBlack: { typ: 0.980, max: 1.175 }
  currentStripe: { typ: 2.404, max: 2.907 }

assumed:
  limits.responseTime: a gray-to-gray switch is timed from 10 % to 90 % of its luminance step
