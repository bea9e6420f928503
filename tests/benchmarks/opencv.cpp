/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* OpenCV's two ways to a Sobel picture, on one thread and with their working
 * planes kept between frames. */

#include <opencv2/imgproc.hpp>

#include "benchmarks/contender.h"

static cv::Mat
wrap (const Contender *self, const guint8 *pixels)
{
  cv::setNumThreads (0);
  return { self->info.height, self->info.width, CV_8UC1,
    const_cast<guint8 *> (pixels) };
}

void
run_opencv_magnitude (Contender *self, const guint8 *in, guint8 *out)
{
  static cv::Mat dx, dy, length;

  cv::Sobel (wrap (self, in), dx, CV_32F, 1, 0);
  cv::Sobel (wrap (self, in), dy, CV_32F, 0, 1);
  cv::magnitude (dx, dy, length);
  length.convertTo (wrap (self, out), CV_8U);
}

void
run_opencv_cheapest (Contender *self, const guint8 *in, guint8 *out)
{
  static cv::Mat dx, dy, abs_dx, abs_dy;

  cv::spatialGradient (wrap (self, in), dx, dy);
  cv::convertScaleAbs (dx, abs_dx);
  cv::convertScaleAbs (dy, abs_dy);
  cv::add (abs_dx, abs_dy, wrap (self, out));
}
