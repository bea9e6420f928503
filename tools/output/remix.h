/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* "remix", a private element that gives a whole track one layout of speakers,
 * whatever its input has or changes to. It warns when it has to mix down. */

#pragma once

#include "chain/launch.h"

/* `track` counts from 0. */
void remix_add (Launch *launch, guint track, guint64 layout);
