# yaml-language-server: $schema=../panels/panel.schema.json
# The datasheet's optical table. Check it against your own revision before you judge a lot.
model: HV150UX2
maker: Hydis
datasheet: { version: "HV150UX2-100, revision A", date: "2011-08-17", section: "4.2" }
pixels: { width: 1600, height: 1200 }
bits: 6
activeAreaMm: { width: 304.8, height: 228.6 }
conditions:
  temperature: { typ: 25, tolerance: 2 }
warmUpMinutes: 30
setup:
  - Run the backlight for 30 minutes, and measure in a dark room from about 50 cm.

points: # 1–4 are at 1/4 and 5 is the centre, as by default
  6: [10mm, 10mm]
  7: [1/2, 10mm]
  8: [-10mm, 10mm]
  9: [10mm, 1/2]
  10: [-10mm, 1/2]
  11: [10mm, -10mm]
  12: [1/2, -10mm]
  13: [-10mm, -10mm]
uniformity:
  whiteVariation: { method: minOverMax }
  whiteVariation13: { method: minOverMax, points: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13] }
crosstalk: { gray: 31, cases: [black], window: [320px, 300px, 960px, 900px], points: [U, R], divideBy: YB }
response: { rise: blackToWhite }
viewingAngle: { contrast: 10, exclusive: true }

limits:
  luminance: { min: 170, typ: 200 }
  contrast: { min: 500, typ: 600 }
  whiteVariation: { min: 75, typ: 85 }
  whiteVariation13: { min: 60, typ: 65 }
  crosstalk: { max: 2 }
  redX: { typ: 0.595, tolerance: 0.04 }
  redY: { typ: 0.350, tolerance: 0.04 }
  greenX: { typ: 0.344, tolerance: 0.04 }
  greenY: { typ: 0.579, tolerance: 0.04 }
  blueX: { typ: 0.155, tolerance: 0.04 }
  blueY: { typ: 0.125, tolerance: 0.04 }
  whiteX: { typ: 0.313, tolerance: 0.04 }
  whiteY: { typ: 0.329, tolerance: 0.04 }
  gamutNtsc: { typ: 45 }
  riseFallTime: { typ: 45 }
  viewingAngleXPlus: { min: 80, typ: 85 }
  viewingAngleXMinus: { min: 80, typ: 85 }
  viewingAngleYPlus: { min: 80, typ: 85 }
  viewingAngleYMinus: { min: 80, typ: 85 }

assumed:
  crosstalk.window: the window's corners are as the figure labels them, although it is drawn in the centre
  limits.gamutNtsc: '"colour reproduction" is the area against NTSC, in CIE 1931 xy'
