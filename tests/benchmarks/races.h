/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What is timed against what, and how much faster it aims to be. */

#pragma once

#include "benchmarks/clip.h"

#define NEON "neonize ! bloom look=neon"
#define WEBCAM_NEON "neonize look=webcam ! bloom look=neon"

typedef struct {
  const gchar *launch, *format, *peer;
  gdouble aim; /* how many times as fast as the peer; 0 for none */
  gint height, peer_height; /* 0 is 1080, and the same for the peer */
  ClipKind kind;
  gboolean varies; /* its cost depends on the picture: time the worst too */
} Race;

/* Each ends in a race without a launch. In the first, all are `stylize`. */
extern const Race style_races[], peer_races[], growth_races[];
