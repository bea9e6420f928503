/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "command/words.h"

#include <string.h>

#include "chain/chain.h"
#include "chain/error.h"

static gboolean
is_setting (const gchar *word)
{
  return g_regex_match_simple ("^[@\\w-]+=", word, G_REGEX_RAW, 0);
}

/* What puts `word` on the end of `effect`, or NULL if it is no part of one. */
static const gchar *
find_joint (const GString *effect, const gchar *word)
{
  if (g_str_has_suffix (effect->str, "!") && !chain_is_style (effect->str))
    return " ";
  if (g_file_test (word, G_FILE_TEST_IS_REGULAR) &&
      (effect->len || !stylize_link_is_own (word)))
    return NULL;
  if (chain_recognize (word))
    return effect->len ? " ! " : "";
  return effect->len && (*word == '!' || is_setting (word)) ? " " : NULL;
}

gboolean
words_sort (gchar **words, gchar **effect, GPtrArray *inputs, GError **error)
{
  g_autoptr (GString) joined = g_string_new (NULL);

  for (; words && *words; words++) {
    const gchar *word = *words, *joint = find_joint (joined, word);

    if (joint)
      g_string_append_printf (joined, "%s%s", joint, word);
    else if (g_file_test (word, G_FILE_TEST_EXISTS) || strpbrk (word, "/."))
      g_ptr_array_add (inputs, *words);
    else if (is_setting (word))
      return fail (error, "%s needs an effect before it; see --list", word);
    else
      return fail (error, "no such file or effect: %s; see --list", word);
  }
  *effect = joined->len ? g_strdup (joined->str) : NULL;
  return TRUE;
}
