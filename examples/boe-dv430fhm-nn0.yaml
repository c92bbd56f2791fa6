# yaml-language-server: $schema=../panels/panel.schema.json
# The optical table of a preliminary datasheet. Check it against your own revision before you judge a lot.
model: DV430FHM-NN0
maker: BOE
datasheet: { version: P1, date: "2016-01-31", section: "6.0" }
pixels: { width: 1920, height: 1080 }
bits: 8
activeAreaMm: { width: 940.896, height: 529.254 }
conditions:
  temperature: { typ: 25, tolerance: 2 }
warmUpMinutes: 30
setup:
  - Let the module warm up for 30 minutes, and measure in a dark room from about 180 cm.

grid: 1/9
uniformity:
  whiteVariation: none
  whiteVariation9: { method: minOverMax }
grayLevels: [0, 15, 31, 47, 63, 79, 95, 111, 127, 143, 159, 175, 191, 207, 223, 239, 255]
viewingAngle: { contrast: 10, exclusive: true }

limits:
  luminance: { typ: 380 }
  contrast: { min: 1000, typ: 1200 }
  whiteVariation9: { min: 70, typ: 75 }
  whiteX: { typ: 0.280, tolerance: 0.03 }
  whiteY: { typ: 0.290, tolerance: 0.03 }
  gamutNtsc: { min: 70, typ: 72 }
  cct: { min: 9000, typ: 10000, max: 11500 }
  gamma: { min: 2.0, typ: 2.2, max: 2.4 }
  responseTime: { typ: 8, max: 10 }
  viewingAngleXPlus: { typ: 89 }
  viewingAngleXMinus: { typ: 89 }
  viewingAngleYPlus: { typ: 89 }
  viewingAngleYMinus: { typ: 89 }

notCovered:
  - Red, green and blue x and y, which are TBD ± 0.03

assumed:
  uniformity.whiteVariation9.method: uniformity is min ÷ max; the datasheet gives no formula
  limits.gamutNtsc: gamut is the area against NTSC, in CIE 1931 xy
