%YAML 1.1
---
vars:
  address-groups:
    A: &a "[10.0.0.1-10.0.0.9]"
    HOME_NET: [*a, "!$A"]
  port-groups: !include b.yaml
include: c.yaml
