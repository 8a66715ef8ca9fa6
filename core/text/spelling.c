#include "core/text/spelling.h"

#include <string.h>

#define MAX_WORD_BYTES 64

static gboolean
same_letter (char a, char b)
{
  return g_ascii_tolower (a) == g_ascii_tolower (b);
}

/* Letters added, dropped, changed, or swapped with a neighbor. */
static gsize
count_edits (const char *a, gsize a_length, const char *b, gsize b_length)
{
  gsize edits[MAX_WORD_BYTES + 1][MAX_WORD_BYTES + 1];

  for (gsize i = 0; i <= a_length; i++)
    for (gsize j = 0; j <= b_length; j++)
      {
        gsize fewest = i + j;

        if (i > 0 && j > 0)
          fewest = MIN (MIN (edits[i - 1][j], edits[i][j - 1]) + 1,
                        edits[i - 1][j - 1] + !same_letter (a[i - 1], b[j - 1]));
        if (i > 1 && j > 1 && same_letter (a[i - 1], b[j - 2]) && same_letter (a[i - 2], b[j - 1]))
          fewest = MIN (fewest, edits[i - 2][j - 2] + 1);
        edits[i][j] = fewest;
      }
  return edits[a_length][b_length];
}

const char *
pp_spelling_suggest (const char *word, const char *const *candidates)
{
  gsize length = strlen (word);
  gsize fewest = G_MAXSIZE;
  const char *best = NULL;

  for (; length <= MAX_WORD_BYTES && *candidates != NULL; candidates++)
    {
      gsize other_length = strlen (*candidates);

      if (other_length > MAX_WORD_BYTES)
        continue;

      gsize edits = count_edits (word, length, *candidates, other_length);
      gsize allowed = MAX (length, other_length) < 6 ? 1 : 2;
      gboolean shortened = MIN (length, other_length) >= 3
                           && g_ascii_strncasecmp (word, *candidates, MIN (length, other_length)) == 0;

      if ((edits <= allowed || shortened) && edits < fewest)
        {
          fewest = edits;
          best = *candidates;
        }
    }
  return best;
}
