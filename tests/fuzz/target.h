/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <stddef.h>
#include <stdint.h>

/* Called by libFuzzer, or by replay.c on each file of a corpus. */
int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);
