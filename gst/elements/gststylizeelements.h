/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gst/gst.h>

#define GST_STYLIZE_AUTHOR "The gst-stylize authors"

GST_ELEMENT_REGISTER_DECLARE (sobeledge);
GST_ELEMENT_REGISTER_DECLARE (neonize);
GST_ELEMENT_REGISTER_DECLARE (olkline);
GST_ELEMENT_REGISTER_DECLARE (bloom);
GST_ELEMENT_REGISTER_DECLARE (celoutline);
GST_ELEMENT_REGISTER_DECLARE (gbuffermux);
