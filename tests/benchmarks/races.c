/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "benchmarks/races.h"

#include "benchmarks/contender.h"

#define CONVERTED(peer) "videoconvert ! " peer " ! videoconvert"
#define EDGEGLOW "frei0r-filter-edgeglow"
#define GLOW "frei0r-filter-glow"
#define CARTOON "frei0r-filter-cartoon"
#define PORTRAIT "olkline look=portrait"
#define NEON_2 "neonize n-threads=2 ! bloom look=neon n-threads=2"
#define OVERLAY "neonize transparent=true ! bloom look=neon"
#define WEBCAM_OVERLAY "neonize look=webcam transparent=true ! bloom look=neon"

#define STYLE(name, format, peer, aim) \
  { \
    "stylize style=" name, format, peer, aim, .kind = CLIP_PORTRAIT \
  }

const Race style_races[] = {
  STYLE ("line-art", "I420", CONVERTED (CARTOON), 8),
  STYLE ("pencil", "I420", CONVERTED (CARTOON), 0),
  STYLE ("illustration", "I420", CONVERTED (CARTOON), 0),
  STYLE ("neon", "I420", CONVERTED (EDGEGLOW), 8),
  STYLE ("glow", "I420", CONVERTED (GLOW), 0),
  STYLE ("blurred-room", "I420", CONVERTED ("frei0r-filter-iir-blur"), 5),
  STYLE ("drawn-room", "I420", CONVERTED (CARTOON), 0),
  STYLE ("sticker", "RGBA", EDGEGLOW, 0),
  STYLE ("neon-figure", "RGBA", EDGEGLOW, 5),
  { NULL },
};

const Race peer_races[] = {
  { "sobeledge", "I420", CONVERTED ("cvsobel mask=false"), 14 },
  { "sobeledge", "NV12", CONVERTED ("cvsobel mask=false"), 14 },
  { "sobeledge", "YUY2", CONVERTED ("cvsobel mask=false"), 12 },
  { "sobeledge", "RGBA", "frei0r-filter-sobel", 12 },
  { "neonize", "I420", CONVERTED (EDGEGLOW), 28, .varies = TRUE },
  { "neonize", "NV12", CONVERTED (EDGEGLOW), 28, .varies = TRUE },
  { "neonize", "YUY2", CONVERTED (EDGEGLOW), 20, .varies = TRUE },
  { "neonize", "RGBA", EDGEGLOW, 12, .varies = TRUE },
  { "bloom", "I420", CONVERTED (GLOW), 9 },
  { "bloom", "NV12", CONVERTED (GLOW), 9 },
  { "bloom", "YUY2", CONVERTED (GLOW), 7 },
  { "bloom", "RGBA", GLOW, 4 },
  { "olkline", "I420", CONVERTED (CARTOON), 16 },
  { "olkline", "NV12", CONVERTED (CARTOON), 16 },
  { "olkline", "YUY2", CONVERTED (CARTOON), 13 },
  { "olkline", "BGRA", CARTOON, 9 },
  { "olkline look=webcam", "I420", CONVERTED (CARTOON), 11 },
  { "neonize look=webcam", "I420", CONVERTED (EDGEGLOW), 20, .varies = TRUE },
  { "sobeledge look=cartoon", "I420", CONVERTED (CARTOON), 8 },
  { "sobeledge look=cartoon", "BGRA", CARTOON, 4 },
  { PORTRAIT, "I420", CONVERTED (CARTOON), 8 },
  { PORTRAIT, "I420", CONVERTED (CARTOON), 5, 720 },
  { "sobeledge look=portrait", "I420", CONVERTED (CARTOON) },
  { "sobeledge look=illustration", "I420", CONVERTED (CARTOON) },
  { "neonize look=portrait", "I420", CONVERTED (EDGEGLOW) },
  { OVERLAY, "RGBA", EDGEGLOW, 6, .varies = TRUE },
  { OVERLAY, "AYUV", CONVERTED (EDGEGLOW), .varies = TRUE },
  { OVERLAY, "A420", CONVERTED (EDGEGLOW), .varies = TRUE },
  { WEBCAM_OVERLAY, "RGBA", EDGEGLOW, 6, .varies = TRUE },
  { WEBCAM_OVERLAY, "AYUV", CONVERTED (EDGEGLOW), .varies = TRUE },
  { WEBCAM_OVERLAY, "A420", CONVERTED (EDGEGLOW), .varies = TRUE },
  { WEBCAM_NEON, "RGBA", EDGEGLOW, .kind = CLIP_CLEAN_KEY },
  { "celoutline look=sticker ! celoutline look=shadow", "RGBA", "copy",
      .kind = CLIP_CLEAN_KEY },
  { "sobeledge", "I420", "FFmpeg sobel=planes=1" },
  { "sobeledge", "GRAY8", "FFmpeg edgedetect" },
  { "sobeledge", "GRAY8", "OpenCV Sobel, magnitude", 3 },
  { "sobeledge", "GRAY8", "OpenCV spatialGradient", 1.25 },
  { "sobeledge", "BGRx", "libyuv ARGBSobel", 1 },
  { "bloom look=blur sigma=5", "AYUV", "gaussianblur sigma=5", 30 },
  { "bloom look=blur sigma=5", "I420", "FFmpeg gblur=sigma=5", 2 },
  { "personmatte", "I420", NETWORK, 1 / 2.0, .kind = CLIP_PORTRAIT },
  { "personmatte", "I420", NETWORK, 0, 720, .kind = CLIP_PORTRAIT },
  { "personmatte transparent=true", "RGBA", NETWORK, 1 / 3.0,
      .kind = CLIP_PORTRAIT },
  { "personmatte ! bloom look=blur sigma=30 region=background", "I420", NETWORK,
      .kind = CLIP_PORTRAIT },
  { NULL },
};

#define GROWTH(launch) \
  { launch, "I420", launch, 1 / 4.6, 2160, 1080 }, \
      { launch, "I420", launch, 1 / 4.6, 4320, 2160 }, \
  { \
    launch " n-threads=2", "I420", launch, 1.7, 2160 \
  }
#define OUTLINE(look, format, height, kind) \
  { \
    "celoutline look=" look, format, "celoutline", 1 / 2.0, height, 0, kind \
  }
#define OUTLINES(...) \
  OUTLINE ("sticker", __VA_ARGS__), OUTLINE ("shadow", __VA_ARGS__)

#define AT_REST(chain, format) \
  { \
    "stylize style=\"" chain "\"", format, chain, 1 / 1.03, \
        .kind = CLIP_PORTRAIT \
  }

#define IN_REGION(launch, format, subject) \
  { \
    launch " region=subject +" subject, format, launch, 2 \
  }
#define IN_REGIONS(launch) \
  IN_REGION (launch, "I420", "box"), IN_REGION (launch, "I420", "mask"), \
      IN_REGION (launch, "RGBA", "box"), IN_REGION (launch, "RGBA", "mask")

const Race growth_races[] = {
  IN_REGIONS ("sobeledge"),
  IN_REGIONS ("neonize"),
  IN_REGIONS ("bloom"),
  IN_REGIONS ("olkline"),
  IN_REGIONS (PORTRAIT),
  AT_REST ("sobeledge", "I420"),
  AT_REST (PORTRAIT, "I420"),
  AT_REST ("neonize look=portrait ! bloom look=neon", "I420"),
  AT_REST ("personmatte ! bloom look=blur region=background", "I420"),
  AT_REST ("personmatte transparent=true ! celoutline look=sticker", "RGBA"),
  { "stylize style=neon mix=0.5", "I420", "stylize style=neon" },
  { "stylize style=neon mix=0.5", "RGBA", "stylize style=neon" },
  { "sobeledge operator=diagonal", "I420", "sobeledge", 1 },
  { "sobeledge +depth", "I420", "sobeledge", 1 / 4.0 },
  { "celoutline", "BGRA", "copy", 1 / 10.0, .kind = CLIP_CLEAN_KEY },
  { "celoutline size=64", "BGRA", "celoutline", 1 / 3.0,
      .kind = CLIP_CLEAN_KEY },
  OUTLINES ("BGRA", 1080, CLIP_CLEAN_KEY),
  OUTLINES ("AYUV", 1080, CLIP_ROUGH_KEY),
  OUTLINES ("A420", 1080, CLIP_CLEAN_KEY),
  OUTLINES ("BGRA", 2160, CLIP_CLEAN_KEY),
  { "bloom look=blur", "BGRA", "bloom look=blur blend=replace",
      .kind = CLIP_CLEAN_KEY },
  { "bloom sigma=1.5", "I420", "bloom", 1 / 2.5 },
  { "bloom sigma=1.5", "RGBA", "bloom", 1 / 2.5 },
  { "bloom sigma=1", "I420", "bloom", 1 / 2.5 },
  { "bloom sigma=1", "RGBA", "bloom", 1 / 2.5 },
  { "bloom sigma=100", "I420", "bloom", 1 / 1.2 },
  { "bloom +animate:sigma", "I420", "bloom", 1 / 1.5 },
  { "olkline +animate:gradient-angle", "I420", "olkline", 1 / 1.5 },
  { "neonize +animate:hue-shift", "I420", "neonize", 1 / 1.5 },
  { "sobeledge +animate:mix", "I420", "sobeledge mix=0.5", 1 / 1.5 },
  { "sobeledge +animate:power", "I420", "sobeledge power=2", 1 / 1.5 },
  GROWTH ("sobeledge"),
  GROWTH ("neonize reference-height=0"),
  GROWTH ("bloom"),
  GROWTH ("olkline reference-height=0"),
  { WEBCAM_NEON, "I420", WEBCAM_NEON, 1 / 3.0, 2160, 1080 },
  { PORTRAIT, "I420", PORTRAIT, 1 / 2.0, 2160, 1080 },
  { NEON_2, "I420", NEON, 1.7, 2160 },
  { NULL },
};
