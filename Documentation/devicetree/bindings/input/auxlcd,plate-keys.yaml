# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/input/auxlcd,plate-keys.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Buttons of Adafruit's LCD plate

maintainers:
  - auxlcd maintainers <maintainers@auxlcd.invalid>

description:
  A gpio-keys-polled node with up to five keys, for kernels that lack that driver.

select:
  properties:
    compatible:
      contains:
        const: auxlcd,plate-keys
  required:
    - compatible

properties:
  compatible:
    items:
      - const: auxlcd,plate-keys
      - const: gpio-keys-polled

  autorepeat:
    description: A key that is held down repeats.
    type: boolean

  poll-interval:
    description: Milliseconds between two readings.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1

patternProperties:
  "^key-":
    type: object
    additionalProperties: false
    properties:
      gpios:
        maxItems: 1
      linux,code:
        description: The key that it reports.
        $ref: /schemas/types.yaml#/definitions/uint32
    required:
      - gpios
      - linux,code

required:
  - compatible
  - poll-interval

additionalProperties: false

examples:
  - |
    keys {
        compatible = "auxlcd,plate-keys", "gpio-keys-polled";
        poll-interval = <20>;
        autorepeat;

        key-select {
            gpios = <&gpio 0 1>;
            linux,code = <28>;
        };
    };
