# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/hit,hd44780.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: HD44780-compatible character LCD, on GPIOs or I2C

maintainers:
  - auxlcd maintainers <maintainers@auxlcd.invalid>

description:
  A module of one to four rows, driven by an HD44780 or a clone such as the
  ST7066U, AIP31066 or SPLC780D. A node written for the kernel's own binding
  of hit,hd44780 is valid here and means the same. The AIP31068 and the ST7032
  have the same instructions and an I2C interface of their own.

properties:
  compatible:
    enum:
      - hit,hd44780
      - hit,hd44780-mcp23008
      - hit,hd44780-pcf8574
      - icore,aip31068
      - sitronix,st7032

  reg:
    maxItems: 1

  display-width-chars:
    description:
      Cells in a row. Two rows allow 40. More rows allow 20, or 40 with a
      second enable line.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 64

  display-height-chars:
    description: Number of rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4

  internal-buffer-width:
    description:
      Cells of controller memory that belong to a row, and so the address at
      which the third row starts. It defaults to the width where one controller
      drives more than two rows, and otherwise to 40.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 64

  data-gpios:
    description: DB4 to DB7, or DB0 to DB7.
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  enable-gpios:
    minItems: 1
    items:
      - description: E
      - description: E of the controller for the third and fourth row

  rs-gpios:
    description: RS.
    maxItems: 1

  rw-gpios:
    description: R/W, unless it is tied low. Only hit,busy-poll raises it.
    maxItems: 1

  backlight-gpios:
    description: Switches the backlight.
    maxItems: 1

  hit,busy-poll:
    description:
      The data lines may be read, so the busy flag can stand in for fixed
      waits. A 5 V module then drives 5 V, which damages 3.3 V pins.
    type: boolean

  hit,rs-pin:
    description:
      The expander's pin for RS; by default 0 on a PCF8574 and 1 on an MCP23008.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  hit,rw-pin:
    description:
      The expander's pin for R/W; by default 1 on a PCF8574, unless another
      signal has that pin, and none on an MCP23008.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  hit,enable-pins:
    description: The expander's pin for each controller's E; 2 by default.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 2
    items:
      maximum: 7

  hit,backlight-pin:
    description:
      The expander's pin for the backlight; by default 3 on a PCF8574 and 7 on
      an MCP23008, unless another signal has that pin.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  hit,data-pins:
    description:
      The expander's pins for DB4 to DB7; by default 4 to 7 on a PCF8574 and
      3 to 6 on an MCP23008.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 4
    maxItems: 4
    items:
      maximum: 7

  hit,backlight-active-low:
    description: The backlight is lit while its expander pin is low.
    type: boolean

  hit,controller:
    description: The controller of a module with pins. The WS0010 is an OLED's.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [hd44780, ws0010]
    default: hd44780

  sitronix,booster:
    description:
      The supply must be doubled for the glass, as at 3.3 V. Not allowed with
      a supply above 3.5 V.
    type: boolean

  sitronix,contrast:
    description: The contrast at start; by default 32 with the booster, else 9.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 63

  hit,split-row:
    description:
      The right half of the only row is the controller's second line, as in
      most 16x1 modules.
    type: boolean

  hit,rom:
    description:
      The character ROM, or the font table that a WS0010 is to use. Its European
      tables need 8 data lines. Naming one makes text UTF-8.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [a00, a02, st7066u-0b, cyrillic, st7032, ws0010-japanese,
           ws0010-european1, ws0010-russian, ws0010-european2]

  hit,encoding:
    description:
      What the bytes of text mean. Naming it makes text characters, as hit,rom
      does. Windows-1252 covers Latin-1.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [utf-8, windows-1252]

  hit,delay-percent:
    description: Stretches every wait and pulse, for slow clones and long wires.
    minimum: 100
    maximum: 1000
    default: 100

  hit,boot-message:
    description: Shown until a program writes. An empty string shows nothing.
    $ref: /schemas/types.yaml#/definitions/string

  hit,line-wrap:
    description: Long lines go on in the next row.
    type: boolean

  hit,scroll:
    description: Text past the last row moves the rows up.
    type: boolean

  hit,replace:
    description:
      A writer that truncates starts a new screen, and text past the last row
      does not go on in the first.
    type: boolean

  hit,marquee:
    description: A row that is longer than the glass moves by itself.
    type: boolean

  hit,scroll-step-ms:
    description:
      Time between a long row's moves; 0 for none, and otherwise at least 50.
    maximum: 86400000
    default: 500

  hit,blank-at-exit:
    description:
      The glass is left blank and dark at power-off, halt and unloading.
    type: boolean

  hit,no-heal:
    description: No refresh follows writes to undo the effects of noise.
    type: boolean

  hit,backlight-timeout-ms:
    description: Idle time after which the backlight goes off; 0 for never.
    maximum: 86400000
    default: 0

  hit,refresh-interval-ms:
    description:
      Time between refreshes that need no write to cause them; 0 for none, and
      otherwise at least 100.
    maximum: 86400000
    default: 0

  backlight:
    description: A backlight device that lights the module.
    $ref: /schemas/types.yaml#/definitions/phandle

  power-supply:
    description: The module's VDD.

  label:
    description: A name that tells this display from others.

required:
  - compatible
  - display-width-chars
  - display-height-chars

dependencies:
  hit,busy-poll: [rw-gpios]

allOf:
  - if:
      properties:
        compatible:
          const: hit,hd44780
    then:
      required:
        - data-gpios
        - enable-gpios
        - rs-gpios
      properties:
        reg: false
    else:
      required:
        - reg
      properties:
        data-gpios: false
        enable-gpios: false
        rs-gpios: false
        rw-gpios: false
        backlight-gpios: false
        hit,busy-poll: false

  - if:
      properties:
        compatible:
          not:
            contains:
              enum:
                - hit,hd44780-mcp23008
                - hit,hd44780-pcf8574
    then:
      properties:
        hit,rs-pin: false
        hit,rw-pin: false
        hit,enable-pins: false
        hit,backlight-pin: false
        hit,data-pins: false
        hit,backlight-active-low: false

  - if:
      properties:
        compatible:
          enum:
            - icore,aip31068
            - sitronix,st7032
    then:
      properties:
        hit,controller: false

  - if:
      properties:
        compatible:
          not:
            contains:
              const: sitronix,st7032
    then:
      properties:
        sitronix,booster: false
        sitronix,contrast: false

additionalProperties: false

examples:
  - |
    auxdisplay {
        compatible = "hit,hd44780";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        enable-gpios = <&gpio 21 0>;
        rs-gpios = <&gpio 20 0>;
        display-width-chars = <20>;
        display-height-chars = <4>;
        hit,rom = "a00";
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        auxdisplay@20 {
            compatible = "hit,hd44780-pcf8574";
            reg = <0x20>;
            display-width-chars = <16>;
            display-height-chars = <2>;
            hit,data-pins = <0 1 2 3>;
            hit,enable-pins = <4>;
            hit,rw-pin = <5>;
            hit,rs-pin = <6>;
            hit,backlight-pin = <7>;
            hit,backlight-active-low;
            label = "front";
        };
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        auxdisplay@20 {
            compatible = "hit,hd44780-mcp23008";
            reg = <0x20>;
            display-width-chars = <20>;
            display-height-chars = <4>;
            hit,controller = "ws0010";
            hit,rom = "ws0010-russian";
        };

        auxdisplay@3e {
            compatible = "sitronix,st7032";
            reg = <0x3e>;
            display-width-chars = <8>;
            display-height-chars = <2>;
            sitronix,booster;
            sitronix,contrast = <35>;
        };
    };
