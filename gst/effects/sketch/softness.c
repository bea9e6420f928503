/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/sketch/softness.h"

#include "graph/miniature.h"

#define N_ROWS 36
#define TO_QUARTERS (Q_CODE_FULL - 2)
/* In samples, from the centre to either end of the long rise. */
#define REACH 4
/* Of white: a long rise counts by the square of what it has beyond this. */
#define LEAST_RISE 0.1

/* A slope's short rise is a quarter of its long one. The softness is this over
 * what the picture's edges have beyond that, which counts as no less than the
 * second. */
#define SCALE 0.115
#define LEAST_EXCESS 0.05

typedef struct {
  StylizeLevel level;
  gdouble ground;
  gint least_rise; /* in quarter codes, as all rises are */
  guint64 squares[N_ROWS][2]; /* weighted, of short rises and of long ones */
} Survey;

/* Makes no row. */
static void
add_rises (const StylizeStage *stage, gint y, gpointer out)
{
  Survey *self = (Survey *) stage->data;
  const gint spacing = (stage->height + N_ROWS - 1) / N_ROWS;
  guint64 shorter = 0, longer = 0;

  if (y % spacing != spacing / 2)
    return;

  const guint16 *luma = stylize_input_row (stage->in, y);

  for (gint x = REACH; x < stage->width - REACH; x += 2) {
    const guint64 far = ABS (luma[x + REACH] - luma[x - REACH]) >> TO_QUARTERS;

    if (far > (guint64) self->least_rise) {
      const guint64 near = ABS (luma[x + 1] - luma[x - 1]) >> TO_QUARTERS;
      const guint64 weight = far - self->least_rise;

      shorter += weight * weight * near * near;
      longer += weight * weight * far * far;
    }
  }
  self->squares[y / spacing][0] = shorter;
  self->squares[y / spacing][1] = longer;
}

static void
survey_band (gpointer data, StylizeGraph *graph)
{
  const Survey *self = data;
  const StylizeLevel level = self->level;
  const StylizeMiniature in = stylize_miniature (
      graph, level, stylize_level_add (level, 1), self->ground);

  STYLIZE_STAGE (add_rises, .data = data, .in = { { in.luma, .sparse = TRUE } },
      .has_state = TRUE);
  stylize_walk_states (graph, level.y);
}

gdouble
stylize_softness_measure (const StylizeContext *context, StylizeLevel level,
    gdouble white, gdouble ground)
{
  Survey survey = { level, ground,
    (gint) lround (4 * LEAST_RISE * white * context->image->format->span) };
  guint64 shorter = 0, longer = 0;

  stylize_context_survey (context, survey_band, &survey);
  for (gint row = 0; row < N_ROWS; row++) {
    shorter += survey.squares[row][0];
    longer += survey.squares[row][1];
  }
  if (longer == 0)
    return 0;
  return SCALE /
      fmax (sqrt ((gdouble) shorter / (gdouble) longer) - 1.0 / REACH,
          LEAST_EXCESS);
}
