/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "support/matte.h"

#include "support/measures.h"
#include "support/scenes.h"

Picture *
matte_of (GstBuffer *frame)
{
  GstSample *mask = attached_sample (frame, "mask");

  g_assert_nonnull (mask);
  return picture_from_sample (mask);
}

Picture *
matte_find (Rig *rig, const Picture *picture)
{
  g_autoptr (GstBuffer) out = rig_draw (rig, picture);

  return matte_of (out);
}

gdouble
matte_mean (const Picture *matte)
{
  return mean_in (matte, box_of (0, 0, matte->width, matte->height));
}
