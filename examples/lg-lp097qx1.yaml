# yaml-language-server: $schema=../panels/panel.schema.json
# The datasheet's optical table. Check it against your own revision before you judge a lot.
model: LP097QX1
maker: LG
datasheet: { version: "LP097QX1-SPC1, version 0.1", date: "2012-08-03", section: "4" }
pixels: { width: 2048, height: 1536 }
bits: 8
activeAreaMm: { width: 196.608, height: 147.456 }
setup:
  - Measure at 25 °C in a dark room, from about 50 cm.

points: # 1–4 are at 1/4 and 5 is the centre, as by default
  6: [10mm, 10mm]
  7: [1/2, 10mm]
  8: [-10mm, 10mm]
  9: [10mm, 1/2]
  10: [-10mm, 1/2]
  11: [10mm, -10mm]
  12: [1/2, -10mm]
  13: [-10mm, -10mm]
luminance: { points: five }
uniformity:
  whiteVariation: { method: maxOverMin, points: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13] }
crosstalk: { layout: patch, gray: 124, cases: [black], window: [3/7, 3/8, 4/7, 5/8], points: [5] }
response: { rise: whiteToBlack }
viewingAngle: { contrast: 10, exclusive: true }

limits:
  luminance: { min: 380, typ: 440 }
  contrast: { min: 500, typ: 600 }
  whiteVariation: { typ: 1.4, max: 1.6 }
  crosstalk: { max: 4 }
  redX: { typ: 0.641, tolerance: 0.03 }
  redY: { typ: 0.327, tolerance: 0.03 }
  greenX: { typ: 0.308, tolerance: 0.03 }
  greenY: { typ: 0.602, tolerance: 0.03 }
  blueX: { typ: 0.150, tolerance: 0.03 }
  blueY: { typ: 0.056, tolerance: 0.03 }
  whiteX: { typ: 0.303, tolerance: 0.03 }
  whiteY: { typ: 0.314, tolerance: 0.03 }
  gamma: { typ: 2.2 }
  riseFallTime: { typ: 30, max: 50 }
  viewingAngleXPlus: { min: 80, typ: 89 }
  viewingAngleXMinus: { min: 80, typ: 89 }
  viewingAngleYPlus: { min: 80, typ: 89 }
  viewingAngleYMinus: { min: 80, typ: 89 }

notCovered:
  - The typical luminance of nine gray levels (note 6)
  - Crosstalk that is seen by eye (figure 5)

assumed:
  crosstalk.gray: gray 31 is on the scale of 64 levels that the gray table uses
  crosstalk.window: the patch is about as large as it is drawn; the figure gives no size
  limits.riseFallTime: the one response time is rise plus fall
