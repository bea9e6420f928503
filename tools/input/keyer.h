/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Cuts a presenter out of opaque video: by the green cloth behind them if there
 * is some, and otherwise by finding the person. Frames are RGBA. */

#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "chain/traits.h"

gboolean keyer_sees_cloth (const GdkPixbuf *frame);

/* In gst-launch's language, for video that begins with this frame. */
gchar *keyer_describe (const GdkPixbuf *frame);

/* What must go before the chain, or NULL. That is `known` if there is one, and
 * otherwise the keyer that finds the person. */
const gchar *keyer_choose (
    const Chain *chain, gboolean input_has_alpha, const gchar *known);

/* Whether it is the one that finds the person, which a style can hold. */
gboolean keyer_finds_person (const gchar *keyer);

/* Runs a keyer on one frame, and sets whether anything is left of it. */
gboolean keyer_try (const gchar *keyer, GdkPixbuf *frame,
    gboolean *leaves_something, GError **error);

/* What goes before a chain: the keyer, and whatever else its regions need.
 * Either may be NULL. Each element has " ! " before it. */
gchar *keyer_describe_lead (const gchar *keyer, const Chain *chain);
