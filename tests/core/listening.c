/* Trials and runs. The answers here are scripted, and say nothing of how anything sounds. */
#include "formats/sheet.h"
#include "listening/run.h"
#include "listening/tasks.h"
#include "support/support.h"

static MgDesign *
make_design (const char *task)
{
  MgDesign *design = mg_design_new ();

  design->task = mg_listening_task_find (task);
  if (g_str_equal (task, "identification"))
    {
      g_strfreev (design->answers);
      design->answers = g_strsplit ("fall rise", " ", -1);
    }
  mg_design_add (design, &(MgStimulus){ (char *) "a", (char *) "/a.wav", { 0, 0 }, (char *) "" });
  return design;
}

static const MgTrial *
get_trial (const GArray *trials, guint index)
{
  return &g_array_index (trials, MgTrial, index);
}

/* The index of the right button: A or "same" if the last sound is the first again. */
static guint
find_key (const MgTrial *trial)
{
  return trial->sounds[trial->n_sounds - 1] != trial->sounds[0];
}

static guint
find_condition (const MgDesign *design, const MgTrial *trial)
{
  guint index = 0;

  while (design->conditions[index] != trial->sounds[0])
    index++;
  return index;
}

/* Five versions need ten listeners. */
static void
order_is_balanced_across_listeners (void)
{
  g_autoptr (MgDesign) design = make_design ("rating");
  int at_place[5][5] = { 0 };
  int after[5][5] = { 0 };

  mg_design_follow_1991 (design);
  g_assert_cmpuint (design->n_conditions, ==, 5);
  for (guint order = 1; order <= 10; order++)
    {
      g_autoptr (GArray) trials = mg_trials_list (design, order);

      g_assert_cmpuint (trials->len, ==, 15);
      g_assert_true (get_trial (trials, 4)->practice && !get_trial (trials, 5)->practice);
      for (guint i = 5; i < 10; i++)
        {
          guint condition = find_condition (design, get_trial (trials, i));

          at_place[i - 5][condition]++;
          after[find_condition (design, get_trial (trials, i - 1))][condition] += i > 5;
        }
    }
  for (int i = 0; i < 25; i++)
    {
      g_assert_cmpint (at_place[i / 5][i % 5], ==, 2);
      g_assert_cmpint (after[i / 5][i % 5], ==, i / 5 == i % 5 ? 0 : 2);
    }
}

static void
each_answer_is_right_equally_often (void)
{
  const char *const tasks[] = { "abx", "same-different" };

  for (guint task = 0; task < G_N_ELEMENTS (tasks); task++)
    {
      g_autoptr (MgDesign) design = make_design (tasks[task]);
      g_autoptr (GArray) trials = NULL;
      guint n_second = 0;

      design->repeats = 4;
      trials = mg_trials_list (design, 1);
      for (guint i = 0; i < trials->len; i++)
        n_second += find_key (get_trial (trials, i));
      g_assert_cmpuint (n_second, ==, trials->len / 2);
    }
}

static void
right_answers_follow_no_cycle (void)
{
  g_autoptr (MgDesign) design = make_design ("abx");
  g_autoptr (GArray) trials = NULL;
  guint n_repeated = 0;

  mg_design_set_conditions (design, (const char *[]){ "original", "corrected", NULL });
  design->repeats = 20;
  trials = mg_trials_list (design, 1);
  for (guint i = 4; i < 20; i++)
    n_repeated += find_key (get_trial (trials, i)) == find_key (get_trial (trials, i - 4));
  g_assert_cmpuint (n_repeated, <, 14);
}

static void
each_task_is_recognised_by_what_it_writes (void)
{
  for (const MgListeningTask *const *task = mg_listening_tasks; *task != NULL; task++)
    {
      g_autoptr (MgDesign) design = make_design ((*task)->name);
      g_autoptr (MgRun) begun = mg_run_open (design, (*task)->name, "p1", NULL);
      g_autoptr (MgAnswers) answers = NULL;

      g_assert_true (mg_run_answer (begun, design, &(MgAnswer){ .values = { 1, 0, 2 } }, NULL));
      answers = mg_answers_read ((const char *[]){ begun->path, NULL }, NULL);
      g_assert_true (answers->task == *task);
      g_assert_cmpuint (answers->responses->len, >, 0);
    }
}

static void
emptied_file_takes_answers_again (void)
{
  g_autoptr (MgDesign) design = make_design ("rating");
  g_autoptr (MgRun) begun = mg_run_open (design, "test", "p1", NULL);
  g_autoptr (MgSheet) sheet = NULL;

  g_assert_true (mg_output_write_text (begun->path, "", MG_WRITE_NEW, NULL));
  g_assert_true (mg_run_answer (begun, design, &(MgAnswer){ .values = { 17 } }, NULL));
  sheet = mg_sheet_read (begun->path, NULL);
  g_assert_cmpstr (mg_sheet_get (sheet, 0, "score"), ==, "17");
}

static void
names_stay_apart_inside_the_folder_and_text (void)
{
  const char *const names[] = { "../../x", "x", "X", "=SUM(A1), \"x\"", "Ирина", "/", "CON" };
  g_autoptr (MgDesign) design = make_design ("abx");
  g_auto (GStrv) paths = NULL;
  g_autoptr (MgAnswers) answers = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (MgRun) begun = mg_run_open (design, "test", names[i], NULL);
      g_autoptr (MgSheet) sheet = NULL;

      g_assert_cmpuint (begun->order, ==, i + 1);
      g_assert_true (mg_run_answer (begun, design, &(MgAnswer){ 0 }, NULL));
      sheet = mg_sheet_read (begun->path, NULL);
      g_assert_cmpstr (mg_sheet_get (sheet, 0, "listener"), ==, names[i]);
      g_assert_null (strstr (read_text (begun->path), "\"="));
    }
  paths = mg_listening_list_answers ("test");
  answers = mg_answers_read ((const char *const *) paths, NULL);
  g_assert_cmpuint (mg_answers_count (answers, MG_FACTOR_LISTENER), ==, G_N_ELEMENTS (names));
}

static void
run_resumes_and_notices_a_rival (void)
{
  g_autoptr (MgDesign) design = make_design ("ranking");
  g_autoptr (MgRun) first = NULL;
  g_autoptr (MgRun) second = NULL;
  g_autoptr (MgSheet) sheet = NULL;
  g_autoptr (GError) error = NULL;
  const MgAnswer answer = { .values = { 2, 0, 1 } };

  design->repeats = 3;
  first = mg_run_open (design, "test", "p1", NULL);
  g_assert_true (mg_run_answer (first, design, &answer, NULL));
  sheet = mg_sheet_read (first->path, NULL);
  g_assert_cmpstr (mg_sheet_get (sheet, 2, "rank"), ==, "1");
  g_assert_cmpstr (mg_sheet_get (sheet, 0, "rank"), ==, "2");
  g_assert_cmpstr (mg_sheet_get (sheet, 2, "version"), ==,
                   get_trial (first->trials, 0)->sounds[2]->name);

  second = mg_run_open (design, "test", " p1 ", NULL);
  g_assert_cmpuint (second->next, ==, 1);
  g_assert_true (mg_run_answer (second, design, &answer, NULL));
  g_assert_false (mg_run_answer (first, design, &answer, &error));
  g_assert_error (error, MG_ERROR, MG_ERROR_CONFLICT);
}

static MgDesign *
make_steps (const char *task, guint n_stimuli)
{
  MgDesign *design = make_design (task);

  while (design->stimuli->len < n_stimuli)
    mg_design_add (design, &(MgStimulus){ (char *) "a", (char *) "/a.wav", { 0, 0 }, (char *) "" });
  mg_design_set_conditions (design,
                            (const char *[]){ "sound:1", "sound:2", "sound:3", "sound:4", NULL });
  return design;
}

static void
lists_make_a_latin_square (void)
{
  g_autoptr (MgDesign) design = make_steps ("rating", 8);
  int heard[8][4] = { 0 };

  design->lists = true;
  for (guint order = 1; order <= 4; order++)
    {
      g_autoptr (GArray) trials = mg_trials_list (design, order);
      int own[4] = { 0 };

      g_assert_cmpuint (trials->len, ==, 8);
      for (guint i = 0; i < trials->len; i++)
        {
          heard[get_trial (trials, i)->stimulus][find_condition (design, get_trial (trials, i))]++;
          own[find_condition (design, get_trial (trials, i))]++;
        }
      g_assert_cmpmem (own, sizeof own, ((int[]){ 2, 2, 2, 2 }), sizeof own);
    }
  for (int i = 0; i < 32; i++)
    g_assert_cmpint (heard[i / 4][i % 4], ==, 1);
}

static void
each_of_four_sounds_comes_first_equally_often (void)
{
  g_autoptr (MgDesign) design = make_steps ("choice", 1);
  int first[4] = { 0 };

  for (guint order = 1; order <= 8; order++)
    {
      g_autoptr (GArray) trials = mg_trials_list (design, order);

      g_assert_cmpuint (get_trial (trials, 0)->n_sounds, ==, 4);
      first[find_condition (design, get_trial (trials, 0))]++;
    }
  g_assert_cmpmem (first, sizeof first, ((int[]){ 2, 2, 2, 2 }), sizeof first);
}

static void
pairs_keep_their_distance_among_catch_trials_and_breaks (void)
{
  g_autoptr (MgDesign) design = make_steps ("abx", 5);
  g_autoptr (GArray) trials = NULL;
  guint n_catches = 0;

  design->distance = 2;
  design->practice = 2;
  design->catch_trials = 2;
  design->break_every = 5;
  trials = mg_trials_list (design, 1);
  g_assert_cmpuint (trials->len, ==, 2 + 10 + 2);
  for (guint i = 0; i < trials->len; i++)
    {
      const MgTrial *trial = get_trial (trials, i);

      n_catches += trial->beeps > 0;
      g_assert_true (trial->after_break == (i == 7 || i == 12) && trial->practice == (i < 2));
      g_assert_true (trial->beeps > 0 || *trial->pair[1]->name - *trial->pair[0]->name == 2);
    }
  g_assert_cmpuint (n_catches, ==, 2);
}

static void
listeners_who_begin_together_get_different_orders (void)
{
  g_autoptr (MgDesign) design = make_design ("abx");
  g_autoptr (MgRun) first = mg_run_open (design, "test", "Zoë Li", NULL);
  g_autoptr (MgRun) second = mg_run_open (design, "test", "b", NULL);
  g_autoptr (MgRun) alike = NULL;

  g_assert_true (mg_run_begin (second, design, "test", (const char *[]){ NULL }, NULL));
  g_assert_true (mg_run_begin (first, design, "test", (const char *[]){ NULL }, NULL));
  g_assert_true (second->order == 1 && first->order == 2);
  alike = mg_run_open (design, "test", "zoeli", NULL);
  g_assert_true (!alike->has_begun && alike->order == 3);
  g_assert_cmpstr (alike->similar, ==, "Zoë Li");
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/listening/order-is-balanced-across-listeners", order_is_balanced_across_listeners);
  add_test ("/listening/each-answer-is-right-equally-often", each_answer_is_right_equally_often);
  add_test ("/listening/right-answers-follow-no-cycle", right_answers_follow_no_cycle);
  add_test ("/listening/each-task-is-recognised-by-what-it-writes",
            each_task_is_recognised_by_what_it_writes);
  add_test ("/listening/emptied-file-takes-answers-again", emptied_file_takes_answers_again);
  add_test ("/listening/names-stay-apart-inside-the-folder-and-text",
            names_stay_apart_inside_the_folder_and_text);
  add_test ("/listening/run-resumes-and-notices-a-rival", run_resumes_and_notices_a_rival);
  add_test ("/listening/lists-make-a-latin-square", lists_make_a_latin_square);
  add_test ("/listening/each-of-four-sounds-comes-first-equally-often",
            each_of_four_sounds_comes_first_equally_often);
  add_test ("/listening/pairs-keep-their-distance-among-catch-trials-and-breaks",
            pairs_keep_their_distance_among_catch_trials_and_breaks);
  add_test ("/listening/listeners-who-begin-together-get-different-orders",
            listeners_who_begin_together_get_different_orders);
  return g_test_run ();
}
