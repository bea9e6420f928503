/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Lays video with transparency on black or white. compositor would do, but it
 * repeats and drops frames to keep a rate of its own. */

#pragma once

#include "chain/launch.h"

/* The element is called "backdrop", and has the property `white`. */
void backdrop_add (Launch *launch, gboolean is_white);
