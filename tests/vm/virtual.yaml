# A camera for libcamera's virtual pipeline, which draws a test pattern.
%YAML 1.1
---
"Virtual0":
  supported_formats:
    - width: 640
      height: 480
      frame_rates: [30]
  test_pattern: "bars"
  model: "Pattern"
