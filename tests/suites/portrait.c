/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "support/suite.h"
TEST_SUITE (portrait)
{
}
