/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The place in a pipeline where `stylize` draws a chain, and fades to the next.
 *
 * `stylize` never changes its format. So the stage converts to RGBA in front of
 * it for as long as a chain needs alpha, and otherwise leaves the camera's own
 * format, which is cheaper. It does that in the streaming thread. */

#pragma once

#include "chain/launch.h"
#include "chain/pipeline.h"
#include "chain/traits.h"

typedef struct Stage Stage;

/* Adds it to what is run, and nothing to what is shown. */
void stage_add (Launch *launch);

/* For a pipeline that has one and is yet to play. The pipeline owns it. It
 * draws black until it is shown a chain. */
Stage *stage_new (Pipeline *pipeline);

/* As chain_parse(), but refuses what `stylize` cannot draw. */
Chain *stage_parse (const gchar *text, GError **error);

/* Fades to the chain as it is now. `keyer` goes before it, and may be NULL. If
 * the chain cannot start, this fails and nothing changes. */
gboolean stage_show (
    Stage *stage, const Chain *chain, const gchar *keyer, GError **error);

/* Call when a property of one of the shown chain's effects has changed. */
gboolean stage_adjust (Stage *stage, const Chain *chain, const gchar *keyer,
    GstElement *effect, const gchar *property, GError **error);

/* Gives the shown chain the values that are being drawn. A filter takes back a
 * paper that it cannot use. */
void stage_read_back (Stage *stage, const Chain *chain, const gchar *property);

/* For a backdrop that is yet to join the pipeline. The stage sets the others.
 */
gboolean stage_is_on_white (const Stage *stage);
