// Text that labs put around a table, as cells with | between them.

const rows = (texts) =>
  texts
    .trim()
    .split('\n')
    .map((text) => text.trim().split('|'));

/** None of these changes what the readings mean. */
export const HARMLESS = rows(`
  Incoming inspection
  Optical test record, line 2
  Wareneingangsprüfung LCD-Module
  来料检验报告
  受入検査成績書
  Operator: Anna Lux
  Operator|FL
  Checked by: F. L. (FL)|Approved by: QA
  Prüfer|Müller|Schicht|B
  Inspector|1234
  Lux Display GmbH, Unit 3, Tampa, FL 33601
  Instrument: CA-410, S/N 80005086
  Meter|Konica Minolta CS-2000
  Model: CA-410
  Meter serial: 80005086
  Probe S/N|80005086
  Messgerät: BM-7A|Seriennummer: 1234567
  仪器型号：CA-310
  Pattern generator model: VG-876
  Serial port: COM3
  Calibration due 2027-06-30
  Calibration date: 2026-06-30
  Lot size: 500
  Sample size|5
  Samples: 5 pcs
  AQL 0.65, level II
  Model: S400DJ1-KS5
  Innolux S400DJ1-KS5 Rev. C1 incoming inspection
  Panel: S400DJ1
  Panel size: 40 inch
  P/N: 123-4567-001
  Order: AB123CD45
  PO 4500012345
  Type: incoming
  Temperature: 25 ± 2 °C
  Temperature 23–27 °C, humidity 40–60 %
  Temp: 24.5 °C  RH: 48 %  Vcc: 12.0 V
  Temperature|77 °F
  Temperature: ____
  Colour temperature: 10000 K
  Color temp|9300
  色温：10000K
  Panel surface temperature 38 °C
  Storage temperature -20 to 60 °C
  Backlight voltage: 24 V
  LED current 120 mA
  Mains 230 V, 50 Hz
  Warm-up: 60 min
  Temperature stable after 60 min
  Distance (mm)|500
  Dark room, under 2 lux
  Ambient light (lx): 0.5
  Ambient illuminance: < 1 lx
  Relative humidity|50
  Luminance in cd/m²
  Spec: luminance ≥ 280 cd/m² (82 fL)
  Target: 350 nits
  1 fL = 3.426 cd/m²
  Viewing angle 0°, aperture 2°
  Frame rate: 60 Hz
  Page 1 of 1
  Form QA-012 Rev. 3
  Remarks: a lot of dust on 2 cartons
  Result: PASS
  Notes
  END
  2026-12-18 10:15
  Signature:
  -----
`);

const says = (outcome, texts) => rows(texts).map((cells) => ({ cells, outcome }));

/** With what must come of each, unless the file is doubted or refused. */
export const MEANINGFUL = [
  ...says(
    { temperature: 35 },
    `
    Temperature 35 °C
    Temp.: 35
    Ambient temp (°C)|35
    Ta=35℃
    Room: 35 C
    Temperature (°F)|95
    Raumtemperatur 35,0 °C
    Température ambiante : 35 °C
    环境温度：35℃
    室温 35度
    Operator: Li|Temperature|35|°C
    Humidity: 50 %  Temperature: 35 °C
    Temp/Humidity: 35/50
    35°C, 50%RH
    Measured in the hall at 35 °C
    Temperature 30-35 °C
    Max temperature|35
  `,
  ),
  ...says(
    { humidity: 85 },
    `
    Humidity|85
    RH 85%
    25 °C / 85 %
    Luftfeuchtigkeit: 85 % r.F.
    温湿度：25℃/85%
    湿度|85%
    Humedad relativa: 85 %
  `,
  ),
  ...says(
    { voltage: 5 },
    `
    Voltage|5
    Vcc = 5.0 V
    VDD 5V
    Supply: 5000 mV
    Versorgungsspannung 5 V
    电压：5V
  `,
  ),
  ...says(
    { factor: 3.4262591 },
    `
    Luminance unit: fL
    Unit|fL
    All values in foot-lamberts
    Readings (ft-L)
    Einheit: fL
    单位：fL
    UNITS: FL
  `,
  ),
  ...says(
    { lot: 'L-77' },
    `
    Lot: L-77
    Lot No.|L-77
    Batch L-77, second shift
    Charge: L-77
    批号：L-77
    ロット番号|L-77
  `,
  ),
  ...says(
    { serial: 'Z99' },
    `
    Serial: Z99
    S/N Z99
    Serial No.|Z99
    Panel serial number: Z99
    Module ID: Z99
    Seriennummer: Z99
    N° de série : Z99
    序列号：Z99
  `,
  ),
  ...says(
    { never: true },
    `
    Model: S500DJ2-KS5
    Model|S400DJ1-KS6
    Modell: LC430DUY-SHA1
    V400HJ2 incoming inspection
    LTI400HN01 optical data
    Type: T430QVN03.0
    型号：S850DK1-KD1
    Panel model: XYZ-9
    Unit: lux
    Values in counts
    Illuminance (lx)
    Normalised to white = 100
    Relative luminance
    Target values
    Messwerte in Lux
    单位：lx
  `,
  ),
];
