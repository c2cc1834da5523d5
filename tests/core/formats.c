#include "formats/elan.h"
#include "formats/json.h"
#include "formats/plugin.h"
#include "formats/target-table.h"
#include "formats/textgrid.h"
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
  const char *const disguises[] = { "{\"a\":", "{/* \" */", "{'\"':" };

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
json_is_one_object_with_any_comments (void)
{
  g_auto (MgJson) commented = { 0 };
  g_auto (MgJson) doubled = { 0 };

  g_assert_true (
      mg_json_parse (&commented, "a", "/* [ */{\"a\": /* } */ \"}\\\"\"} /* mine */\n", NULL));
  g_assert_cmpstr (mg_json_string (&commented, commented.root, "a"), ==, "}\"");
  g_assert_false (mg_json_parse (&doubled, "a", "{\"a\": 1} {\"a\": 2}", NULL));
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

static MgTargets *
three_targets (void)
{
  MgTargets *targets = mg_targets_new ();

  mg_targets_append (targets,
                     (MgTarget){ .time = 1, .hz = 200, .estimate = 190, .tone = MG_TONE_MID });
  mg_targets_append (
      targets,
      (MgTarget){ .time = 3, .hz = 50, .estimate = 60, .tone = MG_TONE_BOTTOM, .placed = true });
  mg_targets_append (targets,
                     (MgTarget){ .time = 5, .hz = 100, .estimate = 99, .tone = MG_TONE_HIGHER });
  return targets;
}

static void
csv_has_a_row_a_target_and_labels_stay_text (void)
{
  g_autoptr (MgTargetTable) table = mg_target_table_new (NULL);
  g_autoptr (MgTargets) targets = three_targets ();
  g_autoptr (MgTrack) track = mg_track_new (0, 0.01, 1);
  g_autoptr (MgTiers) tiers = NULL;

  write_words ("a.TextGrid");
  tiers = mg_textgrid_read ("a.TextGrid", NULL);
  track->hz[0] = 200;
  targets->len = 1;
  mg_target_table_add (table, "@plain.wav", targets, track, NULL, NULL);
  targets->len = 3;
  mg_target_table_add (table, "a.wav", targets, track, tiers, NULL);
  g_assert_cmpstr (
      keep (mg_target_table_format (table)), ==,
      "file,time,hz,semitones,octaves,tone,estimate,corrected,\"words\"\n"
      "\"'@plain.wav\",1.0000,200.00,12.000,0.0000,\"M\",190.00,FALSE,\n"
      "\"a.wav\",1.0000,200.00,12.000,0.0000,\"M\",190.00,FALSE,\"ʃi\"\n"
      "\"a.wav\",3.0000,50.00,-12.000,-2.0000,\"B\",60.00,TRUE,\"'=1+1\"\n"
      "\"a.wav\",5.0000,100.00,0.000,-1.0000,\"H\",99.00,FALSE,\"<a> & \"\"b\"\",\nc\"\n");
}

static const char *
xpath (const char *expression)
{
  Outcome outcome = run ("xmllint --xpath '%s' a.eaf", expression);

  g_assert_cmpstr (outcome.err, ==, "");
  return outcome.out;
}

static void
elan_file_is_well_formed_and_consistent (void)
{
  for (guint32 seed = 0; seed < 5; seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (MgTiers) tiers = mg_tiers_new ((MgSpan){ 0, 9 });
      char label[12] = "x";

      for (int i = 1; i < 11; i++)
        label[i] = "<>&\"'\n\t ;#"[g_rand_int_range (random, 0, 10)];
      for (int i = 0; i < 2; i++)
        {
          MgTier *tier = mg_tier_new ("a\"<", true, tiers->domain);

          mg_tier_append (tier, (MgSpan){ -0.1, -0.1 }, "bell\a");
          mg_tier_append (tier, (MgSpan){ 0.0002, 0.0002 }, label);
          g_ptr_array_add (tiers->list, tier);
        }
      write_text ("a.eaf", keep (mg_elan_format (tiers, "/data/R&D/a b.wav", "/data/out")));
      g_assert_cmpstr (xpath ("string(//TIER[2]/ANNOTATION[2]//ANNOTATION_VALUE)"), ==,
                       keep (g_strconcat (label, "\n", NULL)));
      g_assert_cmpstr (xpath ("string(//TIER[2]/@TIER_ID)"), ==, "a\"<_2\n");
      g_assert_cmpstr (xpath ("string(//@RELATIVE_MEDIA_URL)"), ==, "../R&D/a b.wav\n");
      g_assert_cmpstr (xpath ("count(//ALIGNABLE_ANNOTATION[@TIME_SLOT_REF2 = //@TIME_SLOT_ID])"),
                       ==, "4\n");
      g_assert_cmpstr (
          xpath (
              "concat(//TIME_SLOT[1]/@TIME_VALUE, \" \", //TIME_SLOT[2]/@TIME_VALUE, \" \", //TIME_SLOT[3]/@TIME_VALUE)"),
          ==, "0 1 1\n");
    }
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
  add_test ("/formats/json-is-one-object-with-any-comments", json_is_one_object_with_any_comments);
  add_test ("/formats/tiny-numbers-survive-json", tiny_numbers_survive_json);
  add_test ("/formats/csv-has-a-row-a-target-and-labels-stay-text",
            csv_has_a_row_a_target_and_labels_stay_text);
  add_test ("/formats/elan-file-is-well-formed-and-consistent",
            elan_file_is_well_formed_and_consistent);
  return g_test_run ();
}
