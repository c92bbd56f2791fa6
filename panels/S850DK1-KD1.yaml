# yaml-language-server: $schema=panel.schema.json
model: S850DK1-KD1
maker: Innolux
datasheet: { version: "1.3", date: 2016-08-09, section: "7.2" }
pixels: { width: 3840, height: 2160 }
bits: 10 # 8 + FRC
activeAreaMm: { width: 1872, height: 1053 }
interface: { type: vx1, lanes: 16, areas: 2 }
timing:
  frameRate: 120
  totalLines: 2250
  clocksPerLine: 285
  clockMHz: { min: 70, typ: 74.3, max: 80 } # the typical totals give 76.95, also in range
cartonSize: 6
serialFormat: YMDLNNNN

contrast: { point: 5 }
crosstalk:
  gray: 512
  cases: [white]
  window: [1/4, 1/4, 3/4, 3/4]
  points: [U, D, L, R]
grayLevels: [0, 124, 252, 380, 508, 636, 764, 892, 1023]
stripe: { lines: 2 }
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
  luminance: { min: 560, typ: 700 }
  contrast: { min: 2000, typ: 3000 }
  whiteVariation: { max: 1.3 }
  crosstalk: { max: 4 }
  redX: { typ: 0.685, tolerance: 0.03 }
  redY: { typ: 0.307, tolerance: 0.03 }
  greenX: { typ: 0.253, tolerance: 0.03 }
  greenY: { typ: 0.683, tolerance: 0.03 }
  blueX: { typ: 0.152, tolerance: 0.03 }
  blueY: { typ: 0.045, tolerance: 0.03 }
  whiteX: { typ: 0.280, tolerance: 0.03 }
  whiteY: { typ: 0.290, tolerance: 0.03 }
  gamutNtsc: { typ: 98 }
  cct: { typ: 10000 }
  responseTime: { typ: 6.5, max: 13 }
  viewingAngleXPlus: { min: 80, typ: 89 }
  viewingAngleXMinus: { min: 80, typ: 89 }
  viewingAngleYPlus: { min: 80, typ: 89 }
  viewingAngleYMinus: { min: 80, typ: 89 }
  powerWhite: { typ: 26.784, max: 31.98 }
  powerBlack: { typ: 27.027, max: 32.292 }
  powerStripe: { typ: 69.264, max: 84.552 }
  currentWhite: { typ: 2.232, max: 2.665 }
  currentBlack: { typ: 2.256, max: 2.691 }
  currentStripe: { typ: 5.772, max: 7.046 }

assumed:
  crosstalk.gray: the crosstalk background is gray 512
  crosstalk.window: the crosstalk window runs from 1/4 to 3/4 of the width and height
  contrast.point: contrast is read at point 5
  limits.responseTime: a gray-to-gray switch is timed from 10 % to 90 % of its luminance step
