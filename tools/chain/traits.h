/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What a chain needs before it, and what comes out of it. */

#pragma once

#include "chain/chain.h"

/* Whether opaque video comes out with transparency. */
gboolean chain_makes_alpha (const Chain *chain);

/* Whether opaque video would reach a celoutline with nothing to outline. */
gboolean chain_needs_key (const Chain *chain);

/* Whether an effect has a region, and nothing before it could mark a subject.
 */
gboolean chain_needs_subject (const Chain *chain);

/* Whether what it draws shows better on white than on black. */
gboolean chain_suits_white (const Chain *chain);

/* Whether it has no other plugin's element, so that `stylize` can draw it. */
gboolean chain_is_own (const Chain *chain);
