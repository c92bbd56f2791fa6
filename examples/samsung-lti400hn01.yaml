# yaml-language-server: $schema=../panels/panel.schema.json
# The datasheet's optical table. Check it against your own revision before you judge a lot.
model: LTI400HN01
maker: Samsung
datasheet: { version: 06-002-170724, date: "2017-07-24", section: "2" }
pixels: { width: 1920, height: 1080 }
bits: 10
activeAreaMm: { width: 885.6, height: 498.15 }
conditions:
  temperature: { typ: 25, tolerance: 2 }
warmUpMinutes: 40
setup:
  - Measure in a dark, windless room, 40 to 60 minutes after the backlight is lit.

grid: 1/6
uniformity:
  whiteVariation: none
  whiteVariation9: { method: spreadOverMax }
grayLevels: [0, 124, 252, 380, 508, 636, 764, 892, 1023]
viewingAngle: { contrast: 10 }

limits:
  luminance: { min: 600, typ: 700 }
  contrast: { min: 3000, typ: 4000 }
  whiteVariation9: { max: 25 }
  redX: { typ: 0.640, tolerance: 0.03 }
  redY: { typ: 0.330, tolerance: 0.03 }
  greenX: { typ: 0.300, tolerance: 0.03 }
  greenY: { typ: 0.630, tolerance: 0.03 }
  blueX: { typ: 0.150, tolerance: 0.03 }
  blueY: { typ: 0.060, tolerance: 0.03 }
  whiteX: { typ: 0.280, tolerance: 0.03 }
  whiteY: { typ: 0.290, tolerance: 0.03 }
  gamutNtsc: { min: 69, typ: 72 }
  cct: { min: 8000, typ: 10000 }
  responseTime: { typ: 16, max: 24 }
  viewingAngleXPlus: { min: 75, typ: 89 }
  viewingAngleXMinus: { min: 75, typ: 89 }
  viewingAngleYPlus: { min: 75, typ: 89 }
  viewingAngleYMinus: { min: 75, typ: 89 }

assumed:
  bits: the input is dithered 10-bit, as the general table says; the description says 16.7 million colours
  grayLevels: the datasheet's levels 0, 31, … 255 are 8-bit codes, which are scaled to 10 bits
  limits.gamutNtsc: gamut is the area against NTSC, in CIE 1931 xy
