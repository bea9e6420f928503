/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The keys that work anywhere in the window, but in a field that takes text. */

#pragma once

#include "tuner/window.h"

void keys_connect (Window *window);
