# yaml-language-server: $schema=panel.schema.json
model: S400DJ1-KS5
maker: Innolux
datasheet: { version: "2.3", date: 2023-06-16, section: "6.2" }
pixels: { width: 3840, height: 2160 }
bits: 10 # 8 + FRC
activeAreaMm: { width: 878.112, height: 485.352 }
interface: { type: vx1, lanes: 8 }
timing:
  frameRate: 60
  totalLines: 2250
  clocksPerLine: 550
  clockMHz: { min: 70, typ: 74.25, max: 80 }
cartonSize: 12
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

limits:
  luminance: { min: 280, typ: 350 }
  contrast: { min: 3360, typ: 5000 }
  whiteVariation: { max: 1.3 }
  crosstalk: { max: 4 }
  redX: { typ: 0.670, tolerance: 0.03 }
  redY: { typ: 0.308, tolerance: 0.03 }
  greenX: { typ: 0.266, tolerance: 0.03 }
  greenY: { typ: 0.655, tolerance: 0.03 }
  blueX: { typ: 0.151, tolerance: 0.03 }
  blueY: { typ: 0.052, tolerance: 0.03 }
  whiteX: { typ: 0.280, tolerance: 0.03 }
  whiteY: { typ: 0.290, tolerance: 0.03 }
  gamutNtsc: { typ: 88 }
  cct: { typ: 10000 }
  responseTime: { typ: 9.5, max: 19 }
  viewingAngleXPlus: { min: 80, typ: 89 }
  viewingAngleXMinus: { min: 80, typ: 89 }
  viewingAngleYPlus: { min: 80, typ: 89 }
  viewingAngleYMinus: { min: 80, typ: 89 }
  powerWhite: { typ: 9.46, max: 10.4 }
  powerBlack: { typ: 7.94, max: 8.73 }
  powerStripe: { typ: 14.68, max: 16.15 }
  currentWhite: { typ: 0.81, max: 0.98 }
  currentBlack: { typ: 0.67, max: 0.8 }
  currentStripe: { typ: 1.27, max: 1.52 }

assumed:
  crosstalk.gray: the crosstalk background is gray 512
  crosstalk.window: the crosstalk window runs from 1/4 to 3/4 of the width and height
  limits.responseTime: a gray-to-gray switch is timed from 10 % to 90 % of its luminance step
