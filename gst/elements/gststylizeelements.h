/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gst/gst.h>

GST_ELEMENT_REGISTER_DECLARE (sobeledge);
GST_ELEMENT_REGISTER_DECLARE (neonize);
GST_ELEMENT_REGISTER_DECLARE (olkline);
GST_ELEMENT_REGISTER_DECLARE (bloom);
GST_ELEMENT_REGISTER_DECLARE (celoutline);
