# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/sitronix,st7789v-fb.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7789V panel with its pixels sent over SPI

maintainers:
  - auxlcd maintainers <maintainers@auxlcd.invalid>

description:
  The controller has 240x320 pixels of RAM, of which the glass shows all or a
  part. A node with a port describes a panel fed over its RGB interface
  instead, and follows display/panel/sitronix,st7789v.yaml in the kernel.

select:
  properties:
    compatible:
      contains:
        enum:
          - auxlcd,st7789v-drm
          - sitronix,st7789v
    port: false
    ports: false
  required:
    - compatible

properties:
  compatible:
    description: The first gives a DRM device, the second a framebuffer.
    enum:
      - auxlcd,st7789v-drm
      - sitronix,st7789v

  reg:
    maxItems: 1

  spi-max-frequency: true
  spi-cpha: true
  spi-cpol: true
  spi-cs-high: true
  spi-rx-bus-width: true

  buswidth:
    description: 8 for the 4-wire interface, 9 for the one with no D/C line.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [8, 9]
    default: 8

  dc-gpios:
    description: The D/C line, asserted for data.
    maxItems: 1

  reset-gpios:
    description: The RESX line, normally GPIO_ACTIVE_LOW.
    maxItems: 1

  cs-gpios:
    description:
      A chip select that stays asserted, for fbtft's sake. As there, an
      active-high one stays low if the node has no reset-gpios.
    maxItems: 1

  te-gpios:
    description: The tearing effect output, on a line that can interrupt.
    maxItems: 1

  led-gpios:
    description: A backlight switch. It takes precedence over backlight.
    maxItems: 1

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle

  power-supply: true

  width:
    description: Columns of the glass at rotation 0.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 32
    maximum: 240
    default: 240

  height:
    description: Rows of the glass at rotation 0.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 32
    maximum: 320
    default: 320

  sitronix,col-offset:
    description:
      The first RAM column that the glass shows, at rotation 0. A node with no
      offset of any kind gets those of a known glass of its size, or else a
      picture that starts at address 0 of its rotation.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 208

  sitronix,row-offset:
    description: The first RAM row that the glass shows, at rotation 0.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 288

  x-offset:
    description:
      The column address of the picture's top left pixel at the node's rotation,
      as some vendors' kernels have it. The sitronix offsets take precedence.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 288

  y-offset:
    description: The row address of that pixel.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 288

  width-mm:
    description: Width of the glass at rotation 0.

  height-mm:
    description: Height of the glass at rotation 0.

  rotate:
    description: Degrees by which the picture turns counter-clockwise.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    default: 0

  rotation:
    description: The same, if there is no rotate.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]

  sitronix,mirror:
    description: Left and right of the picture change places, at any rotation.
    type: boolean

  bgr:
    description: The glass has its red and blue filters swapped.
    type: boolean

  sitronix,no-inversion:
    description: The glass shows true colours with display inversion off.
    type: boolean

  sitronix,fast-motion:
    description:
      Large updates go out in 12-bit colour, and again in 16 once they rest.
    type: boolean

  fps:
    description: The most updates in a second. Absent or 0 means no limit.
    $ref: /schemas/types.yaml#/definitions/uint32

  gamma:
    description:
      The positive and the negative curve, each of 14 hexadecimal bytes with
      spaces or commas between them. A semicolon or a newline divides the two.
    $ref: /schemas/types.yaml#/definitions/string

  init:
    description:
      Replaces the default register values. 0x10000cc is the command cc, the
      cells below 0x100 after it are its parameters (63 at most), and
      0x200tttt waits for tttt milliseconds (10 seconds at most in all).
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 1024

  firmware-name:
    description:
      A command file of panel-mipi-dbi, in the place of init. Its address mode
      gives the rotation, the mirroring and the colour order, unless the node does.
    maxItems: 1

  regwidth:
    $ref: /schemas/types.yaml#/definitions/uint32
    const: 8

  startbyte:
    $ref: /schemas/types.yaml#/definitions/uint32
    const: 0

  txbuflen:
    description: Accepted for fbtft's sake and ignored.
    $ref: /schemas/types.yaml#/definitions/uint32

  debug:
    description: Accepted for fbtft's sake and ignored.
    $ref: /schemas/types.yaml#/definitions/uint32

required:
  - compatible
  - reg

if:
  properties:
    buswidth:
      const: 8
then:
  required:
    - dc-gpios

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "sitronix,st7789v";
            reg = <0>;
            spi-max-frequency = <15000000>;
            dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 27 GPIO_ACTIVE_LOW>;
            led-gpios = <&gpio 18 GPIO_ACTIVE_HIGH>;
            width = <135>;
            height = <240>;
            sitronix,col-offset = <52>;
            sitronix,row-offset = <40>;
            rotate = <90>;
        };
    };
...
