/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What the tools' private elements share. */

#pragma once

#include <gst/gst.h>

/* For the class_init of a filter that has `caps` on both pads. */
void element_class_describe (
    GstElementClass *klass, const gchar *summary, const gchar *caps);

/* For that of a sink. */
void element_class_describe_sink (
    GstElementClass *klass, const gchar *summary, const gchar *caps);
