/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* "recorder", a private sink that writes a muxer's file so that it plays
 * wherever the writing stops. It has filesink's `location`. */

#pragma once

#include "chain/launch.h"

void recorder_add (Launch *launch);
