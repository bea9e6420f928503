/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/profile.h"

#include "config.h"

#ifdef HAVE_LCMS

#include <lcms2.h>

/* GdkPixbuf gives grey as RGBA too, so this reads the red of it. */
#define TYPE_GREY_IN_RGBA (TYPE_GRAY_8 | EXTRA_SH (3))

static cmsHPROFILE
make_profile (GstVideoColorPrimaries primaries, cmsHPROFILE srgb)
{
  const GstVideoColorPrimariesInfo *p = gst_video_color_primaries_get_info (
      primaries);
  cmsToneCurve *curve = cmsReadTag (srgb, cmsSigRedTRCTag);

  return cmsCreateRGBProfile (&(cmsCIExyY){ p->Wx, p->Wy, 1 },
      &(cmsCIExyYTRIPLE){
          { p->Rx, p->Ry, 1 }, { p->Gx, p->Gy, 1 }, { p->Bx, p->By, 1 } },
      (cmsToneCurve *[]){ curve, curve, curve });
}

Profile *
profile_new (Box icc, GstVideoColorPrimaries primaries)
{
  cmsHPROFILE srgb = cmsCreate_sRGBProfile ();
  cmsHPROFILE own = icc.size ? cmsOpenProfileFromMem (icc.data, icc.size)
                             : make_profile (primaries, srgb);
  cmsHTRANSFORM transform = NULL;

  if (own) {
    transform = cmsCreateTransform (own,
        cmsGetColorSpace (own) == cmsSigGrayData ? TYPE_GREY_IN_RGBA
                                                 : TYPE_RGBA_8,
        srgb, TYPE_RGBA_8, INTENT_PERCEPTUAL, 0);
    cmsCloseProfile (own);
  }
  cmsCloseProfile (srgb);
  return transform;
}

void
profile_free (Profile *profile)
{
  cmsDeleteTransform (profile);
}

void
profile_convert (Profile *profile, GdkPixbuf *pixbuf)
{
  guint8 *pixels = gdk_pixbuf_get_pixels (pixbuf);
  const gint stride = gdk_pixbuf_get_rowstride (pixbuf);

  cmsDoTransformLineStride (profile, pixels, pixels,
      gdk_pixbuf_get_width (pixbuf), gdk_pixbuf_get_height (pixbuf), stride,
      stride, 0, 0);
}

#else

Profile *
profile_new (Box icc, GstVideoColorPrimaries primaries)
{
  return NULL;
}

void
profile_free (Profile *profile)
{
}

void
profile_convert (Profile *profile, GdkPixbuf *pixbuf)
{
}

#endif
