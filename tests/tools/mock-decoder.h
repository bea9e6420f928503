/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* "mockdecoder", which makes a white frame of each JPEG. As a hardware decoder
 * does, it sends DMA buffers unless it is told that those are not wanted. It
 * has no rank until a test gives it one. */

#pragma once

#include <gst/gst.h>

gboolean mock_decoder_register (GstPlugin *plugin);
