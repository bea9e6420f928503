/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What the tools' private elements share. */

#pragma once

#include <gst/gst.h>

/* For the class_init of a filter that has `caps` on both pads. */
void element_class_describe (
    GstElementClass *klass, const gchar *summary, const gchar *caps);
