#include "formats/json.h"
#include "formats/plugin.h"
#include "support/support.h"

static void
targets_are_read_however_they_are_typed (void)
{
  const char *const forms[] = {
    "100 120.5\n350.25 180\n",
    "100\t120.5\r\n350.25\t180",
    "Speaker 1, take two\n\nms\tHz\n100 120.5\n\n350.25 180\n\n\n",
    "100;120,5\n350,25;180;\n;\n",
    "100,120.5\n350.25,180\n",
    "100, 120.5\n350.25, 180\n",
    "\"100\",\"120,5\"\n\"350,25\",\"180\"\n",
    "350.25 180\n100 120.5\n",
    "# targets\n  1e2   +120.5  \n3.5025E2 180\n",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (forms); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (MgTargets) targets = NULL;

      write_text ("a.momel", forms[i]);
      targets = mg_momel_read ("a.momel", &error);
      g_assert_no_error (error);
      g_assert_cmpstr (keep (mg_momel_format (targets)), ==, "100.00 120.50\n350.25 180.00\n");
    }
}

static void
wrong_target_is_named_with_its_line (void)
{
  const char *const rows[] = { "300 nan", "300 -90",   "300 0",  "300 --undefined--",
                               "300",     "300 100 7", "abc 100" };

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      g_autoptr (GError) error = NULL;

      write_text ("a.momel", keep (g_strdup_printf ("100 120\n\n%s\n", rows[i])));
      g_assert_null (mg_momel_read ("a.momel", &error));
      assert_contains (error->message, "a.momel, line 3: ");
    }
}

static void
undefined_frame_is_unvoiced (void)
{
  const float expected[] = { 0, 120.5F, 0, 130 };
  g_autoptr (MgTrack) track = NULL;

  write_text ("a.hz", "F0\n--undefined--\n120,5\n-0\n1.3e2\n");
  track = mg_hz_read ("a.hz", NULL);
  g_assert_cmpmem (track->hz, sizeof (float) * track->length, expected, sizeof expected);
}

static void
deep_json_is_refused (void)
{
  const char *const disguises[] = { "", "/* \" */", "{'\"':" };

  for (gsize i = 0; i < G_N_ELEMENTS (disguises); i++)
    {
      g_autoptr (GError) error = NULL;
      g_auto (MgJson) json = { 0 };

      write_text ("a.json",
                  keep (g_strconcat (disguises[i], keep (g_strnfill (1000000, '[')), NULL)));
      g_assert_false (mg_json_read (&json, "a.json", &error));
      g_assert_error (error, MG_ERROR, MG_ERROR_LIMIT);
    }
}

static void
tiny_numbers_survive_json (void)
{
  g_autoptr (JsonObject) root = json_object_new ();
  g_auto (MgJson) json = { 0 };

  mg_json_add_number (root, "x", 1e-8);
  write_text ("a.json", keep (mg_json_format (root)));
  g_assert_true (mg_json_read (&json, "a.json", NULL));
  assert_near (mg_json_number (&json, json.root, "x", 0, 1), 1e-8, 1e-20);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/formats/targets-are-read-however-they-are-typed",
            targets_are_read_however_they_are_typed);
  add_test ("/formats/wrong-target-is-named-with-its-line", wrong_target_is_named_with_its_line);
  add_test ("/formats/undefined-frame-is-unvoiced", undefined_frame_is_unvoiced);
  add_test ("/formats/deep-json-is-refused", deep_json_is_refused);
  add_test ("/formats/tiny-numbers-survive-json", tiny_numbers_survive_json);
  return g_test_run ();
}
