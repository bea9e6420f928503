/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Reading personmatte's results. */

#pragma once

#include "support/rig.h"

/* The mask of a frame, which must have one, from 0 to 1 in every colour. */
Picture *matte_of (GstBuffer *frame);

/* Pushes the picture, and returns its mask. */
Picture *matte_find (Rig *rig, const Picture *picture);

gdouble matte_mean (const Picture *matte);
