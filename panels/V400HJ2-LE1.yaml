# yaml-language-server: $schema=panel.schema.json
model: V400HJ2-LE1
maker: CMI
datasheet: { version: "2.1", date: 2011-03-07, section: "7.2" }
pixels: { width: 1920, height: 1080 }
bits: 8
activeAreaMm: { width: 885.6, height: 498.15 }
interface: { type: lvds, channels: 2 }
timing:
  frameRate: 60
  totalLines: 1125
  clocksPerLine: 1100
  clockMHz: { min: 60, typ: 74.25, max: 80 }
cartonSize: 6
serialFormat: YMDLNNNN

contrast: { point: 5 }
crosstalk:
  gray: 128
  cases: [white, black]
  window: [1/4, 1/4, 3/4, 3/4]
  points: [U, D, L, R]
grayLevels: [0, 31, 63, 95, 127, 159, 191, 223, 255]
viewingAngle: { contrast: 20 }

conditions:
  temperature: { typ: 25, tolerance: 2 }
  humidity: { typ: 50, tolerance: 10 }
  voltage: { typ: 12, tolerance: 1.2 }
warmUpMinutes: 60
setup:
  - Let the module settle for one hour in still air, with the backlight lit.
  - Drive the LEDs at 130 mA.

limits:
  luminance: { min: 310, typ: 390 } # the feature list says 400; the table rules
  contrast: { min: 3500, typ: 5000 }
  whiteVariation: { max: 1.3 }
  crosstalk: { max: 4 }
  redX: { typ: 0.640, tolerance: 0.03 }
  redY: { typ: 0.333, tolerance: 0.03 }
  greenX: { typ: 0.290, tolerance: 0.03 }
  greenY: { typ: 0.610, tolerance: 0.03 }
  blueX: { typ: 0.148, tolerance: 0.03 }
  blueY: { typ: 0.060, tolerance: 0.03 }
  whiteX: { typ: 0.280, tolerance: 0.03 }
  whiteY: { typ: 0.290, tolerance: 0.03 }
  gamutNtsc: { typ: 72 }
  responseTime: { typ: 9.5, max: 19 }
  viewingAngleXPlus: { min: 80, typ: 88 }
  viewingAngleXMinus: { min: 80, typ: 88 }
  viewingAngleYPlus: { min: 80, typ: 88 }
  viewingAngleYMinus: { min: 80, typ: 88 }
  # The datasheet prints the units W and A swapped; they are put right here.
  powerWhite: { typ: 4.248, max: 4.62 }
  powerBlack: { typ: 4.476, max: 4.848 }
  powerStripe: { typ: 7.44, max: 8.064 }
  currentWhite: { typ: 0.354, max: 0.385 }
  currentBlack: { typ: 0.373, max: 0.404 }
  currentStripe: { typ: 0.620, max: 0.672 }

assumed:
  crosstalk.gray: the crosstalk background is gray 128
  crosstalk.window: the crosstalk window runs from 1/4 to 3/4 of the width and height
  limits.responseTime: a gray-to-gray switch is timed from 10 % to 90 % of its luminance step
  conditions.voltage.tolerance: the 12 V supply may be off by 1.2 V
