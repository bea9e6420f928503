/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The graph of rows by itself, on graphs that no filter builds. */

#include <string.h>

#include "frame/buffer.h"
#include "frame/kernels.h"
#include "graph/context.h"

#define WIDTH 6
#define MOST_HEIGHT 400
#define N_NODES 14

/* A random graph. Each row is one number, which depends on every row that its
 * stage declares. */
typedef struct {
  gint level, in[2], reach[2], offset[2];
  gboolean is_sparse[2]; /* it is read for a third of the rows */
  guint16 expected[MOST_HEIGHT];
} Node;

typedef struct {
  Node nodes[N_NODES];
  gint height, hidden_reach; /* the second is read, but not declared */
} Plan;

static gint n_warnings, n_made_twice;

static void
count_warnings (GstDebugCategory *category, GstDebugLevel level,
    const gchar *file, const gchar *function, gint line, GObject *object,
    GstDebugMessage *message, gpointer data)
{
  g_atomic_int_add (&n_warnings, category == gst_stylize_graph_debug);
}

/* Runs a pass from one frame of zeros to another, and returns that. */
static GstBuffer *
render (GstVideoFormat format, gint height, guint n_threads,
    StylizeGraphFunc func, gpointer data)
{
  g_autoptr (GError) error = NULL;
  GstVideoFrame frames[2];
  StylizeImage images[2];
  StylizeFormat codes;
  GstVideoInfo info;

  gst_video_info_set_format (&info, format, WIDTH, height);
  stylize_format_init (&codes, &info);
  for (gint i = 0; i < 2; i++) {
    g_autoptr (GstBuffer) buffer = gst_buffer_new_wrapped (
        g_malloc0 (info.size), info.size);

    g_assert_true (
        gst_video_frame_map (&frames[i], &info, buffer, GST_MAP_READWRITE));
    stylize_image_init (&images[i], &codes, &frames[i], 0, 1);
  }

  const StylizeContext context = { .image = images,
    .memory = &(StylizeScratch){ 0 },
    .workers = stylize_workers_new (NULL),
    .error = &error };
  GstBuffer *out = gst_buffer_ref (frames[1].buffer);

  stylize_workers_resize (context.workers, n_threads);
  g_assert_true (stylize_context_render (&context, &images[1], func, data));
  stylize_workers_free (context.workers);
  gst_video_frame_unmap (&frames[0]);
  gst_video_frame_unmap (&frames[1]);
  return out;
}

/* The rows of an input that row y reads, as stage.h defines them. */
static StylizeSpan
rows_read (const Plan *plan, const Node *node, gint input, gint y)
{
  if (node->is_sparse[input] && y / 11 % 3)
    return (StylizeSpan){ 0 };

  const gint finer = MAX (node->level - plan->nodes[node->in[input]].level, 0);
  const gint coarser = MAX (
      plan->nodes[node->in[input]].level - node->level, 0);
  const gint place = (y << finer) + node->offset[input],
             reach = node->reach[input] + plan->hidden_reach;

  return (StylizeSpan){ (place - reach) >> coarser,
    ((place + (1 << finer) - 1 + reach) >> coarser) + 1 };
}

static void
work_out (Plan *plan, gint index)
{
  Node *node = &plan->nodes[index];

  for (gint y = 0; y < GST_VIDEO_SUB_SCALE (node->level, plan->height); y++) {
    node->expected[y] = y + index;
    for (gint i = 0; i < 2 && index > 0; i++) {
      const Node *in = &plan->nodes[node->in[i]];
      const StylizeSpan rows = rows_read (plan, node, i, y);
      const gint last = GST_VIDEO_SUB_SCALE (in->level, plan->height) - 1;

      for (gint row = rows.start; row < rows.end; row++)
        node->expected[y] = 31 * node->expected[y] +
            in->expected[CLAMP (row, 0, last)];
    }
  }
}

static Plan *
plan_new (guint32 seed, gint hidden_reach)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  Plan *plan = g_new0 (Plan, 1);

  plan->height = g_rand_int_range (
      rand, hidden_reach ? MOST_HEIGHT - 1 : 1, MOST_HEIGHT);
  plan->hidden_reach = hidden_reach;
  for (gint index = 0; index < N_NODES; index++) {
    Node *node = &plan->nodes[index];

    node->level = g_rand_int_range (rand, 0, 4);
    for (gint i = 0; i < 2 && index > 0; i++) {
      node->in[i] = g_rand_int_range (rand, MAX (index - 5, 0), index);
      node->is_sparse[i] = g_rand_int_range (rand, 0, 4) == 0;
      node->reach[i] = g_rand_boolean (rand) ? g_rand_int_range (rand, 0, 9)
                                             : 0;
      node->offset[i] = g_rand_int_range (
          rand, -node->reach[i], node->reach[i] + 1);
    }
    work_out (plan, index);
  }
  return plan;
}

typedef struct {
  const Plan *plan;
  guint8 times_made[N_NODES][MOST_HEIGHT];
} Run;

static void
make_node (const StylizeStage *stage, gint y, gpointer out)
{
  Run *run = (Run *) stage->data;
  const Node *node = &run->plan->nodes[stage->value];
  guint16 *sum = out;

  g_atomic_int_add (&n_made_twice, run->times_made[stage->value][y]++ > 0);
  *sum = y + stage->value;
  for (gint i = 0; i < 2 && stage->value > 0; i++) {
    const StylizeSpan rows = rows_read (run->plan, node, i, y);

    for (gint row = rows.start; row < rows.end; row++)
      *sum = 31 * *sum +
          *(const guint16 *) stylize_input_row (&stage->in[i], row);
  }
}

static void
walk_nodes (gpointer data, StylizeGraph *graph)
{
  Run run = { data };
  const Node *nodes = run.plan->nodes, *last = &nodes[N_NODES - 1];
  StylizeSignal signals[N_NODES] = { STYLIZE_STAGE (
      make_node, .data = &run, .graph = graph, .shift = { 0, nodes->level }) };

  for (gint index = 1; index < N_NODES; index++) {
    const Node *node = &nodes[index];
    StylizeInput in[2];

    for (gint i = 0; i < 2; i++)
      in[i] = (StylizeInput){ signals[node->in[i]], .reach = node->reach[i],
        .sparse = node->is_sparse[i], .offset = { 0, node->offset[i] } };
    signals[index] = STYLIZE_STAGE (make_node, .data = &run, .value = index,
        .in = { in[0], in[1] },
        .shift = { 0, node->level - nodes[node->in[0]].level });
  }

  const StylizeInput *output = STYLIZE_OUTPUT (signals[N_NODES - 1]);

  STYLIZE_FOR_EACH_STRIP (graph) {
    STYLIZE_FOR_EACH_LINE (line, graph->band) {
      if (!run.plan->hidden_reach)
        g_assert_cmpuint (*(const guint16 *) output->ends[line], ==,
            last->expected[(graph->band->y + line) >> last->level]);
    }
  }
}

static void
test_random_graphs (void)
{
  n_warnings = n_made_twice = 0;
  for (guint32 seed = 1; seed <= 2000; seed++) {
    g_autofree Plan *plan = plan_new (seed, 0);

    gst_buffer_unref (
        render (seed % 2 ? GST_VIDEO_FORMAT_I420 : GST_VIDEO_FORMAT_GRAY8,
            plan->height, 1 + seed % 3, walk_nodes, plan));
    if (n_made_twice || n_warnings)
      g_error ("seed %u makes %d rows twice", seed, n_made_twice);
  }
}

/* The other tests rely on this warning. */
static void
test_ring_too_small (void)
{
  g_autofree Plan *plan = plan_new (1, 1);

  n_warnings = n_made_twice = 0;
  gst_buffer_unref (
      render (GST_VIDEO_FORMAT_GRAY8, plan->height, 1, walk_nodes, plan));
  g_assert_cmpint (n_made_twice, >, 0);
  g_assert_cmpint (n_warnings, >, 0);
}

static gint
mix_at (gint x, gint y)
{
  return 40 * x + 8 * y;
}

static void
make_mix (const StylizeStage *stage, gint y, gpointer out)
{
  for (gint x = 0; x < WIDTH; x++)
    ((guint8 *) out)[x] = mix_at (x, y);
}

/* The effect makes every byte 255. */
static void
walk_with_mix (gpointer data, StylizeGraph *graph)
{
  StylizeBand *band = graph->band;

  stylize_walk_set_mix (
      STYLIZE_STAGE (make_mix, .graph = graph, .bytes = TRUE));
  STYLIZE_FOR_EACH_STRIP (graph) {
    if (band->format->is_rgb)
      memset (stylize_band_target_pixels (band), 255, (gsize) 4 * WIDTH);
    else
      STYLIZE_FOR_EACH_ROW (row, band)
        memset (stylize_band_target (band, row), 255, row->n_samples);
    stylize_band_put (band);
  }
}

/* Over zeros, the result is the mix itself: for chroma, its block's mean. */
static void
test_mix_that_varies (gconstpointer name)
{
  const GstVideoFormat format = gst_video_format_from_string (name);
  g_autoptr (GstBuffer) out = render (format, 6, 2, walk_with_mix, NULL);
  GstVideoFrame frame;
  GstVideoInfo info;

  gst_video_info_set_format (&info, format, WIDTH, 6);
  g_assert_true (gst_video_frame_map (&frame, &info, out, GST_MAP_READ));
  for (gint c = 0; c < 3; c++) {
    const gint across = info.finfo->w_sub[c], down = info.finfo->h_sub[c];

    for (gint y = 0; y < 6 >> down; y++) {
      const guint8 *row = (guint8 *) GST_VIDEO_FRAME_COMP_DATA (&frame, c) +
          (gssize) y * GST_VIDEO_FRAME_COMP_STRIDE (&frame, c);

      for (gint x = 0; x < WIDTH >> across; x++)
        g_assert_cmpint (
            row[(gssize) x * GST_VIDEO_FRAME_COMP_PSTRIDE (&frame, c)], ==,
            mix_at (x << across, y << down) + mix_at (across, down) / 2);
    }
  }
  gst_video_frame_unmap (&frame);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  gst_debug_remove_log_function (gst_debug_log_default);
  gst_debug_add_log_function (count_warnings, NULL, NULL);
  gst_init (NULL, NULL);
  stylize_log_init ();
  stylize_kernels_init ();
  gst_debug_category_set_threshold (gst_stylize_graph_debug, GST_LEVEL_WARNING);

  g_test_add_func ("/graph/random-graphs", test_random_graphs);
  g_test_add_func ("/graph/ring-too-small", test_ring_too_small);
  g_test_add_data_func (
      "/graph/mix-that-varies/I420", "I420", test_mix_that_varies);
  g_test_add_data_func (
      "/graph/mix-that-varies/YUY2", "YUY2", test_mix_that_varies);
  g_test_add_data_func (
      "/graph/mix-that-varies/BGRx", "BGRx", test_mix_that_varies);
  return g_test_run ();
}
