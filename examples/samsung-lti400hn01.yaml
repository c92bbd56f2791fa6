# yaml-language-server: $schema=../panels/panel.schema.json
# An example of another maker's definitions. It holds only some of the datasheet: complete it before you judge a lot.
model: LTI400HN01
maker: Samsung
pixels: { width: 1920, height: 1080 }
bits: 10
activeAreaMm: { width: 885.6, height: 498.15 }

grid: 1/6
uniformity:
  whiteVariation: none
  whiteVariation9: { method: spreadOverMax }

limits:
  whiteVariation9: { max: 25 }
  gamutNtsc: { min: 69 }
  cct: { min: 8000 }

assumed:
  pixels: the panel is 1920×1080
  activeAreaMm: its active area is that of other 40-inch panels
  limits.gamutNtsc: gamut is the area ratio in CIE 1931 xy
